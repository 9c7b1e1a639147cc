-- The first professionals' first recipients, with each one's whole caseload.
SELECT professional_id, count(*) OVER (PARTITION BY professional_id) AS caseload,
    rank, {{if .Grouped}}group_id::VARCHAR{{else}}''{{end}}, participant_id::VARCHAR, cluster_id, sgs_gain, links,
    array_to_string(list_filter(team, lambda other: other <> professional_id)[:{{.Colleagues}}], ', ')
FROM {{table "assignments"}}
JOIN {{table "recipients"}} USING ({{if .Grouped}}group_id, {{end}}participant_id)
JOIN {{table "participants"}} USING ({{if .Grouped}}group_id, {{end}}participant_id)
JOIN (
    SELECT {{if .Grouped}}group_id, {{end}}participant_id, min(professional_id, {{.Colleagues}} + 1) AS team
    FROM {{table "assignments"}} GROUP BY ALL
) USING ({{if .Grouped}}group_id, {{end}}participant_id)
WHERE professional_id <= {{.Professionals}}
QUALIFY row_number() OVER (PARTITION BY professional_id ORDER BY rank) <= {{.Each}}
ORDER BY professional_id, rank
