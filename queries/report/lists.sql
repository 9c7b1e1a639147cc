-- The first professionals' first recipients, with each one's whole caseload. A capacity of -1 is no limit.
WITH staff AS (
    SELECT professional_id, {{if .Current}}coalesce(capacity, -1){{else}}-1{{end}} AS capacity, links AS caseload
    FROM {{table "caseloads"}} WHERE links > 0 ORDER BY professional_id LIMIT {{.Professionals}}
), teams AS (
    SELECT {{if .Grouped}}group_id, {{end}}participant_id, min(professional_id, {{.Colleagues}} + 1) AS team
    FROM {{table "assignments"}} GROUP BY ALL
)
SELECT professional_id::VARCHAR, caseload, capacity,
    rank, {{if .Grouped}}group_id::VARCHAR{{else}}''{{end}}, participant_id::VARCHAR, cluster_id, sgs_gain, links,
    array_to_string(list_filter(team, lambda other: other <> professional_id)[:{{.Colleagues}}], ', '),
    {{if .Current}}kept, answered IS false{{else}}false, false{{end}}
FROM {{table "assignments"}}
JOIN staff USING (professional_id)
JOIN {{table "recipients"}} USING ({{if .Grouped}}group_id, {{end}}participant_id)
JOIN {{table "participants"}} USING ({{if .Grouped}}group_id, {{end}}participant_id)
JOIN teams USING ({{if .Grouped}}group_id, {{end}}participant_id)
QUALIFY row_number() OVER (PARTITION BY professional_id ORDER BY rank) <= {{.Each}}
ORDER BY professional_id, rank
