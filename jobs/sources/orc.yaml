# Plans the example site from ORC files.
#   dwell plan jobs/sources/orc.yaml --logs /where/the/files/are
logs:
  - format: orc
    path: /exports/crane_moves

aisles: ../../data/aisles.csv
ports: ../../data/ports.csv
shifts: ../../data/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-01-19
