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
