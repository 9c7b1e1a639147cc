-- The mixed models: one row for each.
--
-- outcome: The score that was modelled.
-- formula: The model, as lme4 reads it. The table levels gives the order of each factor's levels.
-- observations: The rows that were fitted.
-- reml_criterion: -2 times the restricted log-likelihood.
-- singular: Whether a variance is zero or a correlation is ±1.
-- converged: Whether the search ended at a well-defined minimum.
-- incomplete: The rows left out for a missing value.
-- source: What the model was fitted to, or NULL for panel.
-- finding: The time × arm effect in plain words, a sentence a line, or NULL if the model has none.
-- warnings: Every warning, one a line.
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
    warnings VARCHAR
)
