# These logs hold every reason to skip, reject or note a row.
logs:
  - log.csv
  - long.csv # The test writes this one.
  - {path: flawed.csv, skip_status: [cancelled]}
  - {path: moves.csv, bin_pattern: "{aisle}-{bay}-{level}"}
  - {path: bins.csv, bin_pattern: "{aisle}-{bay}-{level}"}
aisles: aisles.csv
ports: ports.csv
shifts: shifts.csv
zones: zones.csv
output: out
from: 2025-04-07
days: 2
requests: idle
max_reject_rate: 1
