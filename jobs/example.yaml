# Two generated warehouses with three aisles each, logged from 5 to 25 January 2026.
#   bin/dwell plan jobs/example.yaml       plans the week from 19 January
#   bin/dwell backtest jobs/example.yaml   replays that week's logged requests
# Paths are relative to this file.
logs: ../data/logs
aisles: ../data/aisles.csv
ports: ../data/ports.csv
shifts: ../data/shifts.csv

# A nightly job leaves this out, and plans from today.
from: 2026-01-19
