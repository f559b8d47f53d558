-- What did the schedule save in the backtest, against each aisle's best fixed rule?
-- A negative saving means that the rule did better.
-- Variables: output ('out').
WITH policies AS (
  SELECT
    warehouse, aisle, policy,
    sum(requests)::BIGINT AS replayed,
    sum(requests * mean_response_s) / sum(requests) AS response_s
  FROM read_parquet(coalesce(getvariable('output'), 'out') || '/backtest/*.parquet')
  WHERE requests > 0
  GROUP BY warehouse, aisle, policy
), best_rules AS (
  SELECT warehouse, aisle, policy AS best_rule, response_s AS rule_s
  FROM policies
  WHERE policy IN ('input', 'center', 'stay', 'input_after_storage')
  QUALIFY row_number() OVER (PARTITION BY warehouse, aisle ORDER BY response_s, policy) = 1
)
SELECT
  warehouse, aisle, replayed AS requests, response_s AS schedule_s, best_rule, rule_s,
  rule_s - response_s AS saving_s,
  (rule_s - response_s) * replayed AS saving_total_s
FROM policies JOIN best_rules USING (warehouse, aisle)
WHERE policy = 'schedule'
ORDER BY saving_total_s DESC, warehouse, aisle;
