-- The survey joined to the plan: one row for each person and time in the survey. The table study
-- names its time column, and instruments its scores.
--
-- group_id: The group within which participant_id is unique.
-- participant_id: The person's ID.
-- person: Numbers the pairs of group and ID. Group by this in a model.
-- arm: The person's arm, or NULL if they have none.
-- role: recipient, peer, unreached or outside, as in participants. NULL for someone not in the plan.
-- cluster_id: The cluster that was randomised or, without an allocation, the plan's.
-- degree: Their number of friends in the plan's network.
-- sgs_before: The Δ-SGs that they were in before the plan.
-- sgs_after: Those that the plan leaves.
-- sgs: Their Δ-SGs in the network's wave at this time. NULL if there is none, or they were absent.
-- wave_degree: Their number of friends in that wave. NULL when sgs is.
-- answered: Whether they named anyone: in the wave at this time if there is one, and otherwise in the
--   plan's network. NULL where the ties do not say who named whom.
-- planned_role: Their role in the plan that their own arm had or would have had. NULL without solve --arm.
-- stratum: The stratum within which their arm was drawn.
-- time_number: The time's number in the table times, on which people and clusters have their trends.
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
