-- The view flow, by each arm's and time's place, with the people of each arm who have any score at any time.
SELECT s.arm_order AS arm, f.* EXCLUDE (arm, {{ident .Time}}),
    a.people AS ever_answered
FROM {{current "flow"}} f
JOIN {{table "study_arms"}} s ON s.arm = f.arm
JOIN {{table "times"}} t ON t.time = f.{{ident .Time}}
LEFT JOIN (
    SELECT arm, count(DISTINCT {{ident .Person}}) AS people FROM {{table "panel"}}
    WHERE false{{range .Scores}} OR {{ident .}} IS NOT NULL{{end}}
    GROUP BY arm
) a ON a.arm = f.arm
ORDER BY s.arm_order, t.time_order
