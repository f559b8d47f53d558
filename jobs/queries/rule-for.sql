-- Which dwell rule decides for a crane that falls idle at a given time, after a given task?
-- Variables: output ('out'), moment (now; give it an offset), warehouse and aisle (all), and the
-- last task: operation, port, x_m where it left the crane, and task_aisle (the aisle itself).
-- What is not given matches only the rules that do not test it.
SELECT
  warehouse, aisle, shift_date, shift, priority, action,
  dwell_aisle, dwell_port, dwell_bay, dwell_level, dwell_x_m, dwell_y_m, expected_response_s
FROM read_parquet(coalesce(getvariable('output'), 'out') || '/rules/*/*.parquet')
WHERE starts_at <= coalesce(getvariable('moment')::TIMESTAMPTZ, now())
  AND ends_at > coalesce(getvariable('moment')::TIMESTAMPTZ, now())
  AND warehouse = coalesce(getvariable('warehouse'), warehouse)
  AND aisle = coalesce(getvariable('aisle'), aisle)
  AND (after_operation IS NULL OR after_operation = getvariable('operation'))
  AND (after_port IS NULL OR after_port = getvariable('port'))
  AND (after_aisle IS NULL OR after_aisle = coalesce(getvariable('task_aisle'), aisle))
  AND (from_x_min_m IS NULL OR from_x_min_m <= getvariable('x_m')::DOUBLE)
  AND (from_x_max_m IS NULL OR from_x_max_m > getvariable('x_m')::DOUBLE)
QUALIFY row_number() OVER (PARTITION BY warehouse, aisle ORDER BY priority) = 1
ORDER BY warehouse, aisle;
