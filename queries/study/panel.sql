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
    r.arm, p.role, r.cluster_id, p.degree, p.sgs_before, p.sgs_after{{if .Waves}}, e.sgs, e.degree AS wave_degree{{end}},
    {{if not .Answered}}NULL::BOOLEAN{{else if .Waves}}if(t.wave IS NULL, p.answered, e.answered){{else}}p.answered{{end}} AS answered,
    {{if .PlannedRole}}p.planned_role{{else}}NULL::VARCHAR{{end}} AS planned_role
    {{- if .Stratified}}, r.stratum{{end}}
    {{- if .Labelled}}, t.time_number{{end}}
FROM {{.Responses}} r
JOIN {{table "times"}} t ON t.time = r.{{ident .Time}}
LEFT JOIN {{table "participants"}} p
    ON p.participant_id = r.participant_id{{if .Grouped}} AND p.group_id = r.group_id{{end}}
{{- if .Waves}}
LEFT JOIN {{table "exposure"}} e
    ON e.participant_id = r.participant_id{{if .Grouped}} AND e.group_id = r.group_id{{end}} AND e.wave::VARCHAR = t.wave
{{- end}}
ORDER BY {{if .Grouped}}r.group_id, {{end}}r.participant_id, t.time_order
