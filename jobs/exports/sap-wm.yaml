# Transfer order items from SAP WM, joined with their headers. The sample is made up.
#   bin/dwell check jobs/exports/sap-wm.yaml
logs:
  - path: samples/sap-wm.csv
    warehouse: DC1
    columns:
      task_id: TANUM
      task_item: TAPOS
      status: PQUIT
      # An export with only the confirmation can give QDATU and QZEIT here, and drop the next two.
      requested_date: BDATU
      requested_time: BZEIT
      completed_date: QDATU
      completed_time: QZEIT
      source: VLPLA
      destination: NLPLA
    # This site letters its levels from A.
    bin_pattern: '(?<aisle>\d\d) (?<level>[A-Z]) (?<bay>\d{3})'
    keep_status: [X] # confirmed
    values:
      level: {A: 1, B: 2, C: 3, D: 4, E: 5, F: 6, G: 7, H: 8, I: 9, J: 10, K: 11, L: 12}
      port: {I-PUNKT1: FRONT, I-PUNKT2: REAR, WA-ZONE: OUT}
aisles: samples/aisles.csv
ports: samples/ports.csv
shifts: samples/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-08-04
