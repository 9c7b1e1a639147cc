-- The first professionals' first recipients, with each one's whole caseload, and their stand-ins.
WITH staff AS (
    SELECT professional_id, capacity, links AS caseload
    FROM {{current "caseloads"}} WHERE links > 0 ORDER BY professional_id LIMIT {{.Professionals}}
), teams AS (
    SELECT {{if .Grouped}}group_id, {{end}}participant_id, min(professional_id, {{.Colleagues}} + 1) AS team
    FROM {{table "assignments"}} GROUP BY ALL
), stand_ins AS (
    SELECT {{if .Grouped}}{{if .HasReserves}}group_id{{else}}NULL AS group_id{{end}}, {{end}}stands_in_for::VARCHAR AS recipient,
        to_json(list(participant_id::VARCHAR ORDER BY rank))::VARCHAR AS stand_ins
    FROM {{current "reserves"}} WHERE stands_in_for IS NOT NULL GROUP BY ALL
)
SELECT professional_id::VARCHAR AS name, caseload, capacity,
    rank, {{if .Grouped}}group_id::VARCHAR AS "group", {{end}}participant_id::VARCHAR AS id, cluster_id AS cluster, sgs_gain AS gain, links,
    array_to_string(list_filter(team, lambda other: other <> professional_id)[:{{.Colleagues}}], ', ') AS colleagues,
    kept, answered IS false AS absent, declined, certain IS false AS tie_break, stand_ins
FROM (
    FROM {{current "assignments"}} a
    JOIN staff USING (professional_id)
    JOIN {{current "recipients"}} r USING ({{if .Grouped}}group_id, {{end}}participant_id)
    JOIN {{current "participants"}} p USING ({{if .Grouped}}group_id, {{end}}participant_id)
    JOIN teams USING ({{if .Grouped}}group_id, {{end}}participant_id)
) l
LEFT JOIN (SELECT {{if .Grouped}}group_id::VARCHAR AS their_group, {{end}}recipient, stand_ins FROM stand_ins) i
    ON i.recipient = l.participant_id::VARCHAR{{if .Grouped}} AND their_group = l.group_id::VARCHAR{{end}}
QUALIFY row_number() OVER (PARTITION BY professional_id ORDER BY rank) <= {{.Each}}
ORDER BY professional_id, rank
