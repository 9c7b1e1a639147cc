-- Makes answers. internal/schema says what it holds.
CREATE VIEW {{table "answers"}} AS
SELECT {{if .Grouped}}p.group_id, {{end}}p.participant_id, i.outcome, p.{{ident .Time}}, p.arm,{{range .By}}{{if ne . "group_id"}} p.{{ident .}},{{end}}{{end}}
    {{template "score" .}} AS value,
    {{template "score" .}} >= i.cutoff AS is_case,
    {{if .Waves}}p.sgs{{else}}NULL::INTEGER AS sgs{{end}}
FROM {{beside "panel" "participant_id"}} p
CROSS JOIN {{beside "instruments" "outcome"}} i
{{- define "score"}}CASE i.outcome{{range .Scores}} WHEN {{literal .}} THEN p.{{ident .}}{{end}} END{{end}}
