-- The mixed models: one row for each.
--
-- outcome: The score that was modelled.
-- formula: The model, as lme4 reads it. The table levels gives the order of each factor's levels.
-- observations: The rows that were fitted.
-- reml_criterion: -2 times the restricted log-likelihood.
-- singular: Whether a variance is zero or a correlation is ±1.
-- converged: Whether the search ended at a well-defined minimum.
-- incomplete: The rows left out for a missing value.
-- source: The file, table or query that the model was fitted to, or NULL for panel.
-- finding: The result in plain words, a sentence a line. NULL if the model does not compare the arms as they were drawn.
-- warnings: Every warning, one a line.
-- notes: What else a reader should know of the model, one note a line.
-- baseline_time: The time from which contrasts measures change, or NULL if it has no rows for this score.
-- contrast_formula: The model behind the rows of contrasts for everyone, or NULL if there are none.
-- planned_formula: The model behind those for the planned population, or NULL.
-- icc: The intracluster correlation: the share of the score's variance at baseline that lies between
--   the clusters that were drawn. NULL unless the model has them as a level.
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
