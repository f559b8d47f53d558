# Transport orders from a control system, with a source and a target and one file for each
# warehouse and day. The sample is made up.
#   bin/dwell check jobs/exports/control-system.yaml
logs:
  - path: samples/wcs-*.csv
    warehouse_from_path: 'wcs-(\w+)-\d{8}'
    columns:
      task_id: Order No
      status: State
      requested_at: Created
      completed_at: Finished
      source: Source Location
      destination: Target Location
    bin_pattern: 'C{aisle}-{bay}-{level}'
    date_order: month-first
    skip_status: [CANCELED]
    values:
      port: {ST101: FRONT, ST102: REAR, ST201: OUT}
aisles: samples/aisles.csv
ports: samples/ports.csv
shifts: samples/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-08-04
