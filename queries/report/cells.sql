-- One score by time and arm, and by the column .By if one is named.
SELECT t.time_order, coalesce(s.arm_order, 0) AS arm, {{if .By}}coalesce(a.{{ident .By}}::VARCHAR, 'not given'){{else}}''{{end}},
    count(*), avg(a.value), coalesce(stddev_samp(a.value), 0), count(*) FILTER (WHERE a.is_case)
FROM {{table "answers"}} a
JOIN {{table "times"}} t ON t.time = a.{{ident .Time}}
LEFT JOIN {{table "study_arms"}} s ON s.arm = a.arm
WHERE a.outcome = {{literal .Outcome}} AND a.value IS NOT NULL
GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
