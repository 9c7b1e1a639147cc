-- The fixed effects: one row for each model and term, in the model's order.
--
-- outcome: The score that was modelled.
-- term: The coefficient, named as lme4 names it: week:armExp is Exp's trend less the reference arm's.
-- estimate: The REML estimate.
-- std_error: Its standard error.
-- df: Satterthwaite's degrees of freedom.
-- t_value: estimate / std_error.
-- p_value: Two-sided, with no correction for several outcomes.
-- ci_low: The lower end of the 95% confidence interval.
-- ci_high: Its upper end.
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
