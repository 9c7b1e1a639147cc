-- Each arm's people in the survey, and their place in the network before the plan.
SELECT s.arm_order, count(*), count(DISTINCT cluster_id), count(degree), coalesce(avg(degree), 0), coalesce(stddev_samp(degree), 0),
    count(*) FILTER (WHERE sgs_before > 0)
FROM (SELECT DISTINCT {{ident .Person}}, arm, cluster_id, degree, sgs_before FROM {{table "panel"}}) p
JOIN {{table "study_arms"}} s ON s.arm = p.arm
GROUP BY 1 ORDER BY 1
