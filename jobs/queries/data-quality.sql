-- How well founded is each warehouse's latest plan? A rejected row may name no warehouse, so the
-- counts of rows are those of the whole run.
-- Variables: output ('out').
WITH latest AS (
  SELECT warehouse, aisle, shift_date, observations, basis, run_id
  FROM read_parquet(coalesce(getvariable('output'), 'out') || '/schedule/*/*.parquet')
  QUALIFY run_id = arg_max(run_id, shift_date) OVER (PARTITION BY warehouse)
), plans AS (
  SELECT
    warehouse, run_id,
    max(shift_date) AS planned_until,
    count(DISTINCT aisle) AS aisles,
    count(DISTINCT aisle) FILTER (observations < 30) AS aisles_with_little_data,
    avg((basis = 'aisle')::INTEGER) AS own_history_share
  FROM latest
  GROUP BY warehouse, run_id
), runs AS (
  SELECT run_id, started_at, rows_read, rows_rejected, warnings
  FROM read_parquet(coalesce(getvariable('output'), 'out') || '/runs/*.parquet', union_by_name = true)
)
SELECT
  plans.*,
  started_at AS run_started_at,
  rows_read AS run_rows_read,
  rows_rejected AS run_rows_rejected,
  (SELECT string_agg(warning.kind, ', ' ORDER BY warning.kind)
   FROM unnest(warnings) AS listed(warning)
   WHERE warning.warehouse = plans.warehouse) AS warning_kinds
FROM plans LEFT JOIN runs USING (run_id)
ORDER BY own_history_share, warehouse;
