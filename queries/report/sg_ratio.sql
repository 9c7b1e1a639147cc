-- The Δ-SGs of cases and of others at the baseline of one score, over all arms but those
-- so small that subtracting the others would show their scores.
SELECT v.is_case, sum(v.people)::INTEGER, sum(v.sgs_per_person * v.people) / sum(v.people)
FROM {{table "sg_ratio"}} v
LEFT JOIN {{table "study_arms"}} s ON s.arm = v.arm
WHERE v.outcome = {{literal .Outcome}} AND coalesce(s.arm_order, 0) NOT IN (-1{{range .SmallArms}}, {{.}}{{end}})
GROUP BY v.is_case ORDER BY v.is_case DESC
