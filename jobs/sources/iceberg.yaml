# Plans the example site from an Iceberg table in a folder. For one in a catalogue, see catalogue.yaml.
#   dwell connector iceberg
#   dwell plan jobs/sources/iceberg.yaml --logs /where/the/table/is
logs:
  - format: iceberg
    path: /lake/wms/crane_moves

aisles: ../../data/aisles.csv
ports: ../../data/ports.csv
shifts: ../../data/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-01-19
