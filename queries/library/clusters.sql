-- Makes clusters. internal/schema says what it holds.
--
-- Each Δ-SG is counted by its three members. The table is named as breakdown.sql explains.
CREATE VIEW {{table "clusters"}} AS
SELECT {{schema}}.participants.cluster_id,{{if .Grouped}} group_id,{{end}}
    count(*)::INTEGER AS people,
    (sum(sgs_before) // 3)::INTEGER AS sgs_before,
    (sum(sgs_removed) // 3)::INTEGER AS sgs_removed,
    (count(*) FILTER (WHERE role = 'recipient'))::INTEGER AS recipients,
    sum(degree_after - degree)::INTEGER AS links
FROM participants
WHERE cluster_id IS NOT NULL
GROUP BY cluster_id{{if .Grouped}}, group_id{{end}}
ORDER BY cluster_id
