-- The allocation in force, as rows for past_arms. The template's value says whether it has groups.
SELECT (SELECT coalesce(max(draw), 0) + 1 FROM {{current "past_arms"}}) AS draw,
    {{if .}}group_id{{else}}NULL{{end}}::VARCHAR AS group_id, participant_id::VARCHAR AS participant_id,
    arm, cluster_id, seed, delta, fingerprint, date_trunc('second', now() AT TIME ZONE 'UTC') AS replaced_at
FROM {{table "arms"}}
