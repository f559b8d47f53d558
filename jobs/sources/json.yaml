# Plans the example site from files with one JSON object on each line, such as
#   {"warehouse": "W01", "operation": "storage", "requested_at": "2026-01-05T06:01:55",
#    "place": {"aisle": "A01", "bay": 26, "level": 11}}
#   dwell plan jobs/sources/json.yaml --logs /where/the/files/are
logs:
  - format: json
    path: /exports/crane_moves
    columns:
      aisle: place.aisle
      bay: place.bay
      level: place.level

aisles: ../../data/aisles.csv
ports: ../../data/ports.csv
shifts: ../../data/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-01-19
