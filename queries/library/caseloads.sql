-- Makes caseloads. internal/schema says what it holds.
--
-- The tables are named as breakdown.sql explains.
CREATE VIEW {{table "caseloads"}} AS
WITH team AS (
{{- if .Staffed}}
    SELECT {{schema}}.professionals.professional_id, capacity FROM professionals
{{- else}}
    SELECT unnest(range(1, {{schema}}.summary.professionals + 1))::INTEGER AS professional_id, NULL::INTEGER AS capacity FROM summary
{{- end}}
), lists AS (
    SELECT {{schema}}.assignments.professional_id,
        list({{if .Grouped}}{'group_id': group_id, 'participant_id': participant_id}{{else}}participant_id{{end}}
             ORDER BY {{schema}}.recipients.rank) AS participants
    FROM assignments
    JOIN recipients USING ({{if .Grouped}}group_id, {{end}}participant_id)
    GROUP BY ALL
)
SELECT professional_id, coalesce(len(participants), 0)::INTEGER AS links, coalesce(participants, []) AS participants, capacity
FROM team
LEFT JOIN lists USING (professional_id)
ORDER BY professional_id
