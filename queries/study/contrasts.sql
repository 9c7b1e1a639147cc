CREATE TABLE {{table "contrasts"}} (
    outcome VARCHAR,
    population VARCHAR,
    arm VARCHAR,
    time VARCHAR,
    estimate DOUBLE,
    std_error DOUBLE,
    df DOUBLE,
    p_value DOUBLE,
    ci_low DOUBLE,
    ci_high DOUBLE,
    p_randomized DOUBLE
)
