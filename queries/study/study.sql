CREATE TABLE {{table "study"}} (
    source VARCHAR,
    time_column VARCHAR,
    person_column VARCHAR,
    by_columns VARCHAR,
    reference_arm VARCHAR,
    randomized BOOLEAN,
    people INTEGER,
    rows_read INTEGER,
    rows_left_out INTEGER,
    only_in_survey INTEGER,
    only_in_plan INTEGER,
    warnings VARCHAR,
    allocation_seed BIGINT,
    strata INTEGER
)
