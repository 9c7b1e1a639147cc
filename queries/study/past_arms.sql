-- The allocations that --redraw replaced: one row for each draw and person. None is in force.
--
-- draw: Numbers the replaced allocations from 1.
-- group_id: The person's group, as text, or NULL.
-- participant_id: The person's ID, as text.
-- arm: The arm that they had.
-- cluster_id: The unit that was drawn.
-- seed: The seed of the draw.
-- delta: The Δ that defined the clusters.
-- fingerprint: Identifies the network.
-- replaced_at: When the allocation was replaced, in UTC.
CREATE TABLE {{table "past_arms"}} (
    draw INTEGER,
    group_id VARCHAR,
    participant_id VARCHAR,
    arm VARCHAR,
    cluster_id INTEGER,
    seed BIGINT,
    delta INTEGER,
    fingerprint VARCHAR,
    replaced_at TIMESTAMP
)
