-- Makes breakdown. internal/schema says what it holds.
--
-- A stored view names its tables bare, since ssmp.subgroups is ambiguous in a file called ssmp.duckdb.
-- It names a column of each in full, so that a temporary table of the same name cannot pass for the plan's.
CREATE VIEW {{table "breakdown"}} AS
WITH members AS (
    SELECT {{if .Grouped}}group_id, {{end}}{{schema}}.subgroups.subgroup_id, removed,
        unnest([member_1, member_2, member_3]) AS participant_id,
        unnest([member_2, member_1, member_1]) AS friend_1,
        unnest([member_3, member_3, member_2]) AS friend_2
    FROM subgroups
), removers AS (
    SELECT subgroup_id, first(participant_id ORDER BY {{schema}}.recipients.rank) AS removed_by
    FROM members
    JOIN recipients USING ({{if .Grouped}}group_id, {{end}}participant_id)
{{- if .Kept}}
    JOIN participants USING ({{if .Grouped}}group_id, {{end}}participant_id)
    WHERE links >= {{schema}}.participants.cost
{{- end}}
    GROUP BY subgroup_id
)
SELECT {{if .Grouped}}group_id, {{end}}participant_id, subgroup_id, friend_1, friend_2, removed, removed_by
FROM members
LEFT JOIN removers USING (subgroup_id)
