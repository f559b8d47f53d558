# Plans the example site from a PostgreSQL table with its own column names and codes.
#   dwell connector postgresql
#   WMS_HOST=localhost:5432 WMS_PASSWORD=... dwell plan jobs/sources/postgresql.yaml
logs:
  - format: jdbc
    table: crane_moves
    options:
      url: jdbc:postgresql://${WMS_HOST}/wms
      user: planner
      password: ${WMS_PASSWORD}
    columns:
      warehouse: site
      requested_at: created
      completed_at: confirmed
      operation: move_type
    values:
      operation: {1: storage, 2: retrieval, 3: relocation}

aisles: ../../data/aisles.csv
ports: ../../data/ports.csv
shifts: ../../data/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-01-19
