logs: log.csv
aisles: aisles.csv
ports: ports.csv
shifts: shifts.csv
zones: zones.csv
output: out
from: 2025-04-07
days: 2
history_days: 28
estimator: pooled
model: auto
objective: expected
requests: auto
idle_after_s: 5
max_reject_rate: 5%
master: local[1]
date_order: day-first
encoding: UTF-8
keep_best: 2
sweep:
  length_m: 20
  height_m: [10, 12]
  speed_x_mps: {from: 2, to: 3, step: 1}
  speed_y_mps: 1
  alpha: 0.3
  beta: 0.5
  layouts:
    today: own
    ends: [{x_m: -1, y_m: 0, beta: 0.7}, {x_share: 1, y_share: 0.5, beta: 0.3}]
