# Plans the week after the generated log. Compare the result with truth.csv.
# To replay logged days, give `dwell backtest` an earlier --from.
logs: logs
aisles: aisles.csv
ports: ports.csv
shifts: shifts.csv
from: 2026-01-26
history_days: 21
