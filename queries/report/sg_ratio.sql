-- The Δ-SGs of cases and of others at the baseline of one score, over all arms.
SELECT v.is_case, sum(v.people)::INTEGER, sum(v.sgs_per_person * v.people) / sum(v.people)
FROM {{table "sg_ratio"}} v
WHERE v.outcome = {{literal .Outcome}}
GROUP BY v.is_case ORDER BY v.is_case DESC
