-- The clusters of the first recipients: a row for each member of each Δ-SG, with the cluster's totals.
-- A large cluster gives only the Δ-SGs nearest to its first recipient. A cluster lies in one group.
WITH ranked AS (
    SELECT cluster_id, participant_id, rank
    FROM {{table "recipients"}}
    JOIN {{table "participants"}} USING ({{if .Grouped}}group_id, {{end}}participant_id)
    WHERE cluster_id IS NOT NULL
), shown AS (
    SELECT cluster_id, min(rank) AS first_rank, first(participant_id ORDER BY rank) AS first_id
    FROM ranked GROUP BY cluster_id ORDER BY first_rank LIMIT {{.Clusters}}
), members AS (
    SELECT cluster_id, first_rank, subgroup_id, removed, first_id IN (member_1, member_2, member_3) AS has_first,
        unnest([member_1, member_2, member_3]) AS participant_id
    FROM {{table "subgroups"}} JOIN shown USING (cluster_id)
), near AS (
    SELECT DISTINCT cluster_id, participant_id, true AS is_near FROM members WHERE has_first
), nearest AS (
    SELECT subgroup_id,
        row_number() OVER (PARTITION BY cluster_id ORDER BY has_first DESC, count(is_near) DESC, subgroup_id) AS place
    FROM members LEFT JOIN near USING (cluster_id, participant_id)
    GROUP BY cluster_id, subgroup_id, has_first
    QUALIFY place <= {{.Subgroups}}
)
SELECT cluster_id, {{if .Grouped}}c.group_id::VARCHAR{{else}}''{{end}}, c.people, c.sgs_before, c.sgs_removed, c.links,
    m.removed, participant_id::VARCHAR, coalesce(rank, 0), p.role = 'peer', p.answered IS false
FROM members m
JOIN nearest USING (subgroup_id)
JOIN {{table "clusters"}} c USING (cluster_id)
JOIN {{current "participants"}} p USING (cluster_id, participant_id)
LEFT JOIN ranked USING (cluster_id, participant_id)
ORDER BY first_rank, place, participant_id
