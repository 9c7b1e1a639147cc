-- One score by time and arm. Arm 0 is no arm.
SELECT t.time_order AS time, coalesce(s.arm_order, 0) AS arm,
    count(*) AS people, avg(p.{{ident .Outcome}}) AS mean, stddev_samp(p.{{ident .Outcome}}) AS sd
FROM {{table "panel"}} p
JOIN {{table "times"}} t ON t.time = p.{{ident .Time}}
LEFT JOIN {{table "study_arms"}} s ON s.arm = p.arm
WHERE p.{{ident .Outcome}} IS NOT NULL
GROUP BY 1, 2 ORDER BY 1, 2
