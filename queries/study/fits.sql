CREATE TABLE {{table "fits"}} (
    outcome VARCHAR,
    formula VARCHAR,
    observations INTEGER,
    reml_criterion DOUBLE,
    singular BOOLEAN,
    converged BOOLEAN,
    incomplete INTEGER,
    source VARCHAR,
    finding VARCHAR,
    warnings VARCHAR,
    notes VARCHAR,
    baseline_time VARCHAR,
    contrast_formula VARCHAR,
    planned_formula VARCHAR,
    icc DOUBLE
)
