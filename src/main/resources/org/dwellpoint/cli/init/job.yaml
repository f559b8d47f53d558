# A Dwellpoint job. It runs as it is, on the made-up site beside it:
#
#   dwell check job.yaml    says how each file is read
#   dwell plan job.yaml     writes the schedule and the dwell rules
#
# Then put in your own tables and logs. Paths are relative to this file.
# To have them drafted from a log, use: dwell init DIR --from-log PATH
# Each key with a single value is also a flag, which wins: --history-days 28.

# A file, folder or glob, or a list of them. CSV, gzipped CSV or Parquet.
# Columns: warehouse, aisle, requested_at, operation, and where you have them
# port, bay, level, completed_at and task_id.
logs: log.csv

# For an export with names and codes of its own, describe it instead:
#
# logs:
#   - path: exports/*.csv.gz
#     warehouse: MAIN                      # if no column names it
#     columns:
#       requested_at: Created
#       operation: Move type
#       bin: Location
#       status: State
#     values:
#       operation: {1: storage, 2: retrieval, 3: relocation}
#     bin_pattern: "{aisle}-{bay}-{level}"
#     skip_status: [cancelled]
#     date_order: day-first                # for dates such as 01/02/2026
#     times_are_local: false               # true: epoch times are wall-clock time
#
# A source can also have date_from_path, for rows with only a time of day, and
# format, options and table, for Delta, Iceberg, JDBC, JSON and ORC.

# The site, as CSV, Parquet or .xlsx. Figures are in metres and seconds, unless
# a header or a cell names a unit, as in "Length [mm]" or "180 m/min". x runs
# along the aisle and y upward, from the rack's lower front corner. Aisles that
# share a crane need shared_crane, z_m, transfer_s and transfer_speed_mps.
aisles: aisles.csv   # accelerations, bays and levels may be left empty
ports: ports.csv     # aisle * is every aisle without rows of its own
shifts: shifts.csv   # a shift belongs to the day it starts on
# zones: zones.csv   # warehouse, aisle, x0_m, x1_m, y0_m, y1_m, weight
# calendar: calendar.csv   # warehouse, date, as: closed, unusual or a weekday

output: out

# The first day to plan. This date suits the sample log. With your own logs,
# DELETE THIS LINE, so that each run plans from today.
from: 2026-03-16

# The other settings, with their defaults:
# days: 7                 # days to plan
# history_days: 56        # days of requests to learn from
# estimator: pooled       # or counts: plain frequencies
# model: auto             # or closed-form, or discrete
# objective: expected     # or worst-case
# requests: auto          # or all, or idle: those that found the crane idle
# idle_after_s: 5         # how long a crane waits before it leaves to dwell
# max_reject_rate: 0.05   # above this share of bad rows, publish nothing
# rule_conditions: all    # what the controller can test: operation, port, position, time
# max_rules: 16           # the longest list of dwell rules for an aisle and shift
# travel_price_s_per_m: 0 # the seconds that one more metre of driving must save
