# Plans the example site from a table in a catalogue, here an Iceberg one called lake.
# Where Spark already knows the catalogue, as on most clusters, the options can go.
#   dwell connector iceberg
#   LAKE=/lake dwell plan jobs/sources/catalogue.yaml
logs:
  - table: lake.wms.crane_moves
    options:
      spark.sql.catalog.lake: org.apache.iceberg.spark.SparkCatalog
      spark.sql.catalog.lake.type: hadoop
      spark.sql.catalog.lake.warehouse: ${LAKE}

aisles: ../../data/aisles.csv
ports: ../../data/ports.csv
shifts: ../../data/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-01-19
