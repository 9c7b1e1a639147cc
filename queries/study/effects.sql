CREATE TABLE {{table "effects"}} (
    outcome VARCHAR,
    term VARCHAR,
    estimate DOUBLE,
    std_error DOUBLE,
    df DOUBLE,
    t_value DOUBLE,
    p_value DOUBLE,
    ci_low DOUBLE,
    ci_high DOUBLE
)
