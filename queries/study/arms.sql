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
