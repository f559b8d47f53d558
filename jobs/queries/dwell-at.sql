-- Where does each crane wait at a given time?
-- Variables: output ('out'), moment (now; give it an offset), warehouse and aisle (all).
SELECT
  warehouse, aisle, shift_date, shift,
  timezone(time_zone, starts_at) AS starts_at_local,
  timezone(time_zone, ends_at) AS ends_at_local,
  dwell_port, dwell_bay, dwell_level, dwell_x_m, dwell_y_m, expected_response_s
FROM read_parquet(coalesce(getvariable('output'), 'out') || '/schedule/*/*.parquet')
WHERE starts_at <= coalesce(getvariable('moment')::TIMESTAMPTZ, now())
  AND ends_at > coalesce(getvariable('moment')::TIMESTAMPTZ, now())
  AND warehouse = coalesce(getvariable('warehouse'), warehouse)
  AND aisle = coalesce(getvariable('aisle'), aisle)
ORDER BY warehouse, aisle;
