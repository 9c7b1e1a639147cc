-- Appends the allocation in force to past_arms.
INSERT INTO {{table "past_arms"}}
SELECT (SELECT coalesce(max(draw), 0) + 1 FROM {{table "past_arms"}}),
    {{if .Grouped}}group_id::VARCHAR{{else}}NULL{{end}}, participant_id::VARCHAR, arm, cluster_id, seed, delta, fingerprint,
    date_trunc('second', now() AT TIME ZONE 'UTC')
FROM {{table "arms"}}
