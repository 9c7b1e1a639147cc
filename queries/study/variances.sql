CREATE TABLE {{table "variances"}} (
    outcome VARCHAR,
    "grouping" VARCHAR,
    term VARCHAR,
    other_term VARCHAR,
    variance DOUBLE,
    std_dev DOUBLE,
    correlation DOUBLE
)
