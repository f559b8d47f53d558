logs:
  - path: export_MUC.csv
    columns:
      warehouse: c1
      aisle: c2
      requested_date: c3
      requested_time: c4
      completed_date: c5
      completed_time: c6
      operation: c7
      port: c8
      bay: c9
      level: c10
      status: c11
      task_id: c12
      task_item: c13
    values:
      warehouse: {M: MUC}
      aisle: {one: "01"}
      operation: {101: storage, 601: retrieval, 999: relocation}
      port: {front: A}
      bay: {first: 1}
      level: {floor: 1}
    keep_status: [done]
    date_order: day-first
    encoding: windows-1252
    separator: semicolon
  - path: log.csv
    columns: {requested_at: requested_at, completed_at: completed_at}
    time_format: yyyy-MM-dd HH:mm:ss
    time_zone: Europe/Berlin
    separator: comma
  - path: moves.csv
    columns: {source: source, destination: destination}
    bin_pattern: "{aisle}-{bay}-{level}"
  - path: bins.csv
    columns: {bin: bin}
    bin_pattern: "{aisle}-{bay}-{level}"
  - {path: tab.txt, separator: tab, warehouse: MUC}
  - {path: space.txt, separator: space, warehouse_from_path: '(space)\.txt', values: {warehouse: {space: MUC}}}
aisles: aisles.csv
ports: ports.csv
shifts: shifts.csv
zones: zones.csv
output: out
from: 2025-04-07
days: 2
model: discrete
max_reject_rate: 0.5
