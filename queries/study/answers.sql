-- The panel's scores in one column: a row for each person, time and score.
--
-- group_id: The group within which participant_id is unique.
-- participant_id: The person's ID.
-- outcome: The score's column in panel.
-- arm: The person's arm.
-- value: The score, or NULL if it is missing.
-- is_case: Whether it is at or above the cut-off. NULL without a score or a cut-off.
-- sgs: The person's Δ-SGs in the network's wave at this time, or NULL.
CREATE VIEW {{table "answers"}} AS
SELECT {{if .Grouped}}p.group_id, {{end}}p.participant_id, i.outcome, p.{{ident .Time}}, p.arm,{{range .By}}{{if ne . "group_id"}} p.{{ident .}},{{end}}{{end}}
    {{template "score" .}} AS value,
    {{template "score" .}} >= i.cutoff AS is_case,
    {{if .Waves}}p.sgs{{else}}NULL::INTEGER AS sgs{{end}}
FROM {{beside "panel" "participant_id"}} p
CROSS JOIN {{beside "instruments" "outcome"}} i
{{- define "score"}}CASE i.outcome{{range .Scores}} WHEN {{literal .}} THEN p.{{ident .}}{{end}} END{{end}}
