-- One row for each professional, idle ones too, with the people whom they are linked to.
--
-- professional_id: The professional: their ID in --staff, or else their number from 1.
-- links: Their links: one for each of their recipients.
-- participants: Their recipients' IDs{{if .Grouped}}, each with its group,{{end}} as a list in rank order.
-- capacity: The most links that they can have; NULL for no limit.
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
