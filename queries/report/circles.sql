-- Each recipient's Δ-SGs, and the friends in them.
SELECT {{if .}}group_id::VARCHAR AS "group", {{end}}participant_id::VARCHAR AS id, count(*) AS count,
    to_json(list_sort(list_distinct(flatten(list([friend_1, friend_2]))))::VARCHAR[])::VARCHAR AS friends
FROM {{table "breakdown"}} SEMI JOIN {{table "recipients"}} USING ({{if .}}group_id, {{end}}participant_id)
GROUP BY ALL
