-- The view flow, by each arm's and time's place, with the people of each arm who have any score at any time.
SELECT s.arm_order, t.time_order, coalesce(f.clusters, 0), f.people, f.recipients, f.answered, coalesce(f.clusters_answered, 0), a.people
FROM {{table "flow"}} f
JOIN {{table "study_arms"}} s ON s.arm = f.arm
JOIN {{table "times"}} t ON t.time = f.{{ident .Time}}
JOIN (
    SELECT arm, count(DISTINCT {{if .Grouped}}row(group_id, participant_id){{else}}participant_id{{end}}) FILTER (WHERE value IS NOT NULL) AS people
    FROM {{table "answers"}} GROUP BY arm
) a ON a.arm = f.arm
ORDER BY 1, 2
