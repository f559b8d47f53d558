-- How did the forecast share of storages move? Weekdays differ, so each shift is held against the
-- same shift a week before. A move is clear when the two 90% intervals do not overlap.
-- Variables: output ('out'), warehouse and aisle (all).
WITH forecasts AS (
  SELECT warehouse, aisle, shift, shift_date, alpha, alpha_low, alpha_high
  FROM read_parquet(coalesce(getvariable('output'), 'out') || '/schedule/*/*.parquet')
  WHERE warehouse = coalesce(getvariable('warehouse'), warehouse)
    AND aisle = coalesce(getvariable('aisle'), aisle)
)
SELECT
  this.*,
  earlier.alpha AS alpha_week_before,
  this.alpha - earlier.alpha AS change,
  this.alpha_low > earlier.alpha_high OR this.alpha_high < earlier.alpha_low AS clear_move
FROM forecasts AS this
LEFT JOIN forecasts AS earlier
  ON earlier.warehouse = this.warehouse AND earlier.aisle = this.aisle
  AND earlier.shift = this.shift AND earlier.shift_date = this.shift_date - 7
ORDER BY this.warehouse, this.aisle, this.shift, this.shift_date;
