# Plans the example site from the current version of a Delta table.
#   dwell connector delta
#   dwell plan jobs/sources/delta.yaml --logs /where/the/table/is
logs:
  - format: delta
    path: /lake/crane_moves

aisles: ../../data/aisles.csv
ports: ../../data/ports.csv
shifts: ../../data/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-01-19
