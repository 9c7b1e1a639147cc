-- Makes flow. internal/schema says what it holds.
CREATE VIEW {{table "flow"}} AS
SELECT s.arm, t.time AS {{ident .Time}}, s.allocated_clusters AS clusters, s.allocated_people AS people, s.linked_people AS recipients,
    count(p.participant_id)::INTEGER AS answered,
    CASE WHEN s.allocated_clusters IS NOT NULL THEN count(DISTINCT p.cluster_id) END::INTEGER AS clusters_answered,
    s.declined_people AS declined, s.withdrawn_people AS withdrawn
FROM {{beside "study_arms" "arm"}} s
CROSS JOIN {{beside "times" "time"}} t
LEFT JOIN {{beside "panel" "participant_id"}} p
    ON p.arm = s.arm AND p.{{ident .Time}} = t.time AND coalesce({{range $i, $score := .Scores}}{{if $i}}, {{end}}p.{{ident $score}}{{end}}) IS NOT NULL
GROUP BY s.arm, t.time, s.allocated_clusters, s.allocated_people, s.linked_people, s.declined_people, s.withdrawn_people,
    s.arm_order, t.time_order
ORDER BY s.arm_order, t.time_order
