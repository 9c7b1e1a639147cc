-- Each person's score at two times, and their first value in each of at most two columns that split the figures.
SELECT coalesce(min(s.arm_order), 0) AS arm,
    {{- range $i, $by := .By}}
    arg_min(p.{{ident $by}}::VARCHAR, t.time_order) AS part_{{$i}},
    {{- end}}
    min(p.{{ident .Outcome}}) FILTER (WHERE t.time_order = {{.Before}}) AS before,
    min(p.{{ident .Outcome}}) FILTER (WHERE t.time_order = {{.After}}) AS after
FROM {{table "panel"}} p
JOIN {{table "times"}} t ON t.time = p.{{ident .Time}}
LEFT JOIN {{table "study_arms"}} s ON s.arm = p.arm
GROUP BY p.{{ident .Person}}
HAVING coalesce(before, after) IS NOT NULL
ORDER BY p.{{ident .Person}}
