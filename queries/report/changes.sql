-- The change in one score between two times, in those who answered at both: by arm, and by the
-- column .By, as it was at the first time, if one is named. The columns are those of cells.sql.
WITH scored AS (
    SELECT {{if .Grouped}}a.group_id, {{end}}a.participant_id, a.arm, a.value, t.time_order,
        {{if .By}}coalesce(a.{{ident .By}}::VARCHAR, 'not given'){{else}}''{{end}} AS split
    FROM {{table "answers"}} a JOIN {{table "times"}} t ON t.time = a.{{ident .Time}}
    WHERE a.outcome = {{literal .Outcome}} AND a.value IS NOT NULL
)
SELECT b.time_order, coalesce(s.arm_order, 0), a.split, count(*), avg(b.value - a.value), coalesce(stddev_samp(b.value - a.value), 0), 0
FROM scored a
JOIN scored b USING ({{if .Grouped}}group_id, {{end}}participant_id)
LEFT JOIN {{table "study_arms"}} s ON s.arm = a.arm
WHERE a.time_order = {{.Before}} AND b.time_order = {{.After}}
GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
