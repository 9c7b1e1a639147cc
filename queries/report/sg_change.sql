-- One score's change where Δ-SGs rose, held or fell between waves, over all arms but those
-- so small that subtracting the others would show their scores.
SELECT b.time_order, a.time_order, v.change, sum(v.people)::INTEGER, sum(v.mean_change * v.people) / sum(v.people),
    coalesce(sum(v.cases_before), 0)::INTEGER, coalesce(sum(v.cases_after), 0)::INTEGER
FROM {{table "sg_change"}} v
JOIN {{table "times"}} b ON b.time = v.time_before
JOIN {{table "times"}} a ON a.time = v.time_after
LEFT JOIN {{table "study_arms"}} s ON s.arm = v.arm
WHERE v.outcome = {{literal .Outcome}} AND coalesce(s.arm_order, 0) NOT IN (-1{{range .SmallArms}}, {{.}}{{end}})
GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
