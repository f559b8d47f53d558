# Warehouse tasks from SAP EWM. The sample is made up; bin codes and ports differ by site.
#   bin/dwell check jobs/exports/sap-ewm.yaml
logs:
  - path: samples/sap-ewm.csv
    columns:
      warehouse: LGNUM
      task_id: TANUM
      status: TOSTAT
      requested_at: CREATED_AT
      completed_at: CONFIRMED_AT
      # There is no operation. A move into a rack bin is a storage, and one out of it a retrieval.
      source: VLPLA
      destination: NLPLA
    bin_pattern: 'HB-{aisle}-{bay}-{level}'
    # Compare a row of 'dwell check' with the task in SAP: some exports convert to local time.
    time_zone: UTC
    skip_status: [A] # cancelled
    values:
      warehouse: {'1710': DC1}
      port: {IP-FRONT: FRONT, IP-REAR: REAR, OP-1: OUT}
aisles: samples/aisles.csv
ports: samples/ports.csv
shifts: samples/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-08-04
