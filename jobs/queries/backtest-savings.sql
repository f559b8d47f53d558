-- What did the schedule and the dwell rules save in the backtest, against each aisle's best fixed rule?
-- A negative saving means that the fixed rule did better. Days replayed by release 1.0.0, which had
-- no dwell rules, count only for an aisle that has no later ones.
-- Variables: output ('out').
WITH replays AS (
  SELECT *, bool_or(policy = 'rules') OVER (PARTITION BY warehouse, aisle, shift_date) AS has_rules
  FROM read_parquet(coalesce(getvariable('output'), 'out') || '/backtest/*.parquet', union_by_name = true)
  WHERE requests > 0
  QUALIFY has_rules OR NOT bool_or(policy = 'rules') OVER (PARTITION BY warehouse, aisle)
), policies AS (
  SELECT
    warehouse, aisle, policy,
    sum(requests)::BIGINT AS replayed,
    sum(requests * mean_response_s) / sum(requests) AS response_s
  FROM replays
  GROUP BY warehouse, aisle, policy
), best_rules AS (
  SELECT warehouse, aisle, policy AS best_rule, response_s AS rule_s
  FROM policies
  WHERE policy IN ('input', 'center', 'stay', 'input_after_storage', 'fixed_point')
  QUALIFY row_number() OVER (PARTITION BY warehouse, aisle ORDER BY response_s, policy) = 1
), dwell_rules AS (
  SELECT warehouse, aisle, response_s AS rules_s FROM policies WHERE policy = 'rules'
)
SELECT
  warehouse, aisle, replayed AS requests, response_s AS schedule_s, best_rule, rule_s,
  rule_s - response_s AS saving_s,
  (rule_s - response_s) * replayed AS saving_total_s,
  rules_s, rule_s - rules_s AS rules_saving_s
FROM policies
JOIN best_rules USING (warehouse, aisle)
LEFT JOIN dwell_rules USING (warehouse, aisle)
WHERE policy = 'schedule'
ORDER BY saving_total_s DESC, warehouse, aisle;
