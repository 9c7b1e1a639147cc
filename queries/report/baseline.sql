-- Each arm's people in the survey, and their place in the network before the plan.
SELECT s.arm_order AS arm, count(*) AS people, count(DISTINCT cluster_id) AS clusters,
    count(degree) AS in_network, avg(degree) AS mean, stddev_samp(degree) AS sd, count(*) FILTER (WHERE sgs_before > 0) AS in_subgroups
FROM (SELECT DISTINCT {{ident .Person}}, arm, cluster_id, degree, sgs_before FROM {{table "panel"}}) p
JOIN {{table "study_arms"}} s ON s.arm = p.arm
GROUP BY 1 ORDER BY 1
