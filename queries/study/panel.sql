-- Makes panel. internal/schema says what it holds.
--
-- .Responses has a row for each person and time, and every other table at most one for each, so no join fans out.
CREATE TABLE {{table "panel"}} AS
SELECT {{if .Grouped}}r.group_id, {{end}}r.participant_id,
    {{- if .Grouped}}
    dense_rank() OVER (ORDER BY r.group_id, r.participant_id)::INTEGER AS person,
    {{- end}}
    {{- range .Columns}}
    r.{{ident .}},
    {{- end}}
    r.arm, p.role, r.cluster_id, p.degree, p.sgs_before, p.sgs_after,
    {{- if .Waves}}
    if(e.answered IS FALSE, NULL, e.sgs) AS sgs, if(e.answered IS FALSE, NULL, e.degree) AS wave_degree,
    if(t.wave IS NULL, p.answered, e.answered) AS answered,
    {{- else}}
    p.answered,
    {{- end}}
    r.planned_role
    {{- if .Stratified}}, r.stratum{{end}}
    {{- if .Labelled}}, t.time_number{{end}}
FROM {{.Responses}} r
JOIN {{table "times"}} t ON t.time = r.{{ident .Time}}
LEFT JOIN {{current "participants"}} p
    ON p.participant_id = r.participant_id{{if .Grouped}} AND p.group_id = r.group_id{{end}}
{{- if .Waves}}
LEFT JOIN {{current "exposure"}} e
    ON e.participant_id = r.participant_id{{if .Grouped}} AND e.group_id = r.group_id{{end}} AND e.wave::VARCHAR = t.wave
{{- end}}
ORDER BY {{if .Grouped}}r.group_id, {{end}}r.participant_id, t.time_order
