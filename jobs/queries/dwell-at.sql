-- Where does the schedule have each crane wait at a given time?
-- Variables: output ('out'), moment (now; give it an offset), warehouse and aisle (all).
WITH schedule AS (
  -- Files of release 1.0.0 have no dwell_aisle; the second part supplies the column.
  FROM read_parquet(coalesce(getvariable('output'), 'out') || '/schedule/*/*.parquet', union_by_name = true)
  UNION ALL BY NAME SELECT NULL::VARCHAR AS dwell_aisle WHERE false
)
SELECT
  warehouse, aisle, shift_date, shift,
  timezone(time_zone, starts_at) AS starts_at_local,
  timezone(time_zone, ends_at) AS ends_at_local,
  dwell_port, dwell_bay, dwell_level, dwell_x_m, dwell_y_m, expected_response_s,
  coalesce(dwell_aisle, aisle) AS dwell_aisle
FROM schedule
WHERE starts_at <= coalesce(getvariable('moment')::TIMESTAMPTZ, now())
  AND ends_at > coalesce(getvariable('moment')::TIMESTAMPTZ, now())
  AND warehouse = coalesce(getvariable('warehouse'), warehouse)
  AND aisle = coalesce(getvariable('aisle'), aisle)
ORDER BY warehouse, aisle;
