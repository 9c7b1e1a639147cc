-- The variance components: one row for each variance and covariance, as in lme4's as.data.frame(VarCorr(fit)).
--
-- outcome: The score that was modelled.
-- grouping: The column whose groups vary, or Residual.
-- term: (Intercept) or the slope. NULL for the residual.
-- other_term: The slope, in the row of a covariance. Otherwise NULL.
-- variance: The variance, or the covariance of term and other_term.
-- std_dev: The square root of a variance. NULL for a covariance.
-- correlation: The correlation of term and other_term. NULL for a variance, or if either has none.
CREATE TABLE {{table "variances"}} (
    outcome VARCHAR,
    "grouping" VARCHAR,
    term VARCHAR,
    other_term VARCHAR,
    variance DOUBLE,
    std_dev DOUBLE,
    correlation DOUBLE
)
