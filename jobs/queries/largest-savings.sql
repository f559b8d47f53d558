-- In which aisles does the model expect the schedule to save most? Each shift counts once, and the
-- schedule is held against the better of two rules: always the input, or always the center.
-- Variables: output ('out'), since (the first stored day).
SELECT
  warehouse, aisle,
  count(*) AS shifts,
  avg(expected_response_s) AS schedule_s,
  avg(input_response_s) AS input_s,
  avg(center_response_s) AS center_s,
  least(input_s, center_s) - schedule_s AS saving_s,
  saving_s / nullif(least(input_s, center_s), 0) AS saving_share
FROM read_parquet(coalesce(getvariable('output'), 'out') || '/schedule/*/*.parquet')
WHERE shift_date >= coalesce(getvariable('since')::DATE, shift_date)
GROUP BY warehouse, aisle
ORDER BY saving_s DESC, warehouse, aisle
LIMIT 50;
