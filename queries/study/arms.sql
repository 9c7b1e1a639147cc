-- The allocation: one row for each enrolled person. It is a record, which solve never removes.
--
-- group_id: The group within which participant_id is unique.
-- participant_id: The person's ID.
-- arm: The arm that was drawn for their cluster.
-- arm_order: The arm's place in --arms. 1 is the reference of every model.
-- cluster_id: The unit that was drawn: people joined by Δ-SGs, or one person who is in none.
-- stratum: Their value of --strata, within which arms were balanced.
-- seed: The seed of the draw.
-- delta: The Δ that defined the clusters.
-- fingerprint: Identifies the network, as in summary.
-- cluster_sgs: The Δ-SGs in their cluster, by which the arms were balanced.
CREATE TABLE {{table "arms"}} (
    {{- if .GroupType}}
    group_id {{.GroupType}},
    {{- end}}
    participant_id {{.IDType}},
    arm VARCHAR,
    arm_order INTEGER,
    cluster_id INTEGER,
    {{- if .Stratified}}
    stratum VARCHAR,
    {{- end}}
    seed BIGINT,
    delta INTEGER,
    fingerprint VARCHAR,
    cluster_sgs INTEGER
)
