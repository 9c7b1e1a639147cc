-- The table fairness, but among the people who could be chosen, so that a control arm does not seem passed over.
SELECT attribute, value, count(*) AS people, sum(sgs_before)::INTEGER AS places, sum(sgs_removed)::INTEGER AS places_removed,
    places_removed / places AS share
FROM (
    SELECT unnest(['degree'{{if .}}, 'group'{{end}}]) AS attribute,
        unnest([degree::VARCHAR{{if .}}, group_id::VARCHAR{{end}}]) AS value, sgs_before, sgs_removed
    FROM {{table "participants"}} WHERE eligible
)
GROUP BY attribute, value
ORDER BY attribute, try_cast(value AS DOUBLE), value
