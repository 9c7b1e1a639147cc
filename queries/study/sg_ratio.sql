-- Makes sg_ratio. internal/schema says what it holds.
CREATE VIEW {{table "sg_ratio"}} AS
WITH members AS (
    SELECT {{if .Grouped}}group_id, {{end}}subgroup_id, unnest([member_1, member_2, member_3]) AS participant_id
    FROM {{beside "subgroups" "subgroup_id"}}
)
SELECT a.outcome, a.{{ident .Time}}, a.arm,{{range .By}} a.{{ident .}},{{end}} a.is_case,
    count(DISTINCT {{template "person" .}})::INTEGER AS people,
    count(DISTINCT {{template "person" .}}) FILTER (WHERE p.sgs_before > 0)::INTEGER AS in_sgs,
    count(DISTINCT {{template "person" .}}) FILTER (WHERE p.sgs_before > 0) / count(DISTINCT {{template "person" .}}) AS share,
    count(m.subgroup_id) / count(DISTINCT {{template "person" .}}) AS sgs_per_person,
    count(DISTINCT m.subgroup_id)::INTEGER AS sgs,
    count(DISTINCT m.subgroup_id) / pow((SELECT participants FROM {{beside "summary" "participants"}}), 2) AS ratio
FROM {{beside "answers" "outcome"}} a
JOIN {{beside "times" "time"}} t ON t.time = a.{{ident .Time}} AND {{with .LaterWave}}t.wave = {{literal .}}{{else}}t.baseline{{end}}
JOIN {{beside "participants" "participant_id"}} p ON p.participant_id = a.participant_id{{if .Grouped}} AND p.group_id = a.group_id{{end}}
JOIN {{beside "instruments" "outcome"}} i ON i.outcome = a.outcome
LEFT JOIN members m ON m.participant_id = a.participant_id{{if .Grouped}} AND m.group_id = a.group_id{{end}}
LEFT JOIN {{beside "study_arms" "arm"}} s ON s.arm = a.arm
WHERE a.is_case IS NOT NULL
GROUP BY a.outcome, a.{{ident .Time}}, a.arm,{{range .By}} a.{{ident .}},{{end}} a.is_case, i.outcome_order, s.arm_order
ORDER BY i.outcome_order, s.arm_order,{{range .By}} a.{{ident .}},{{end}} a.is_case DESC
{{- define "person"}}{{if .Grouped}}row(p.group_id, p.participant_id){{else}}p.participant_id{{end}}{{end}}
