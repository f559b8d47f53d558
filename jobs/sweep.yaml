# What would faster cranes or other input ports do for the example's aisles?
#   bin/dwell sweep jobs/sweep.yaml
logs: ../data/logs
aisles: ../data/aisles.csv
ports: ../data/ports.csv
shifts: ../data/shifts.csv
from: 2026-01-19

# Rack sizes and alpha are left out, so each aisle and shift keeps its own.
sweep:
  speed_x_mps: {from: 2, to: 6, step: 0.5}
  speed_y_mps: [1, 1.5, 2]
  layouts:
    today: own
    front: [{x_m: 0, y_m: 0}]
    front_raised: [{x_m: -0.8, y_share: 0.5}]
    middle: [{x_share: 0.5, y_m: 0}]
    both_ends:
      - {x_m: 0, y_m: 0, beta: 0.7}
      - {x_share: 1, y_m: 0, beta: 0.3}
