-- The trial's result: how each arm differs from the reference arm in its change from baseline. One row
-- for each score, population, arm but the reference, and time after baseline, and one for their
-- plain average. fits has the models that they come from.
--
-- outcome: The score that was modelled.
-- population: everyone, the primary result; or planned, those whose planned_role is recipient or peer.
-- arm: The arm that is compared with the reference arm.
-- time: A time after baseline, as text. NULL for the average over those times.
-- estimate: The arm's change from baseline, less the reference arm's.
-- std_error: Its standard error.
-- df: Satterthwaite's degrees of freedom.
-- p_value: Two-sided, with no correction for several outcomes, arms or times.
-- ci_low: The lower end of the 95% confidence interval.
-- ci_high: Its upper end.
-- p_randomized: Two-sided, from the rank of the arms' difference in mean change among 999 redraws of
--   the arms. Only on the average for everyone, when ssmpq drew the arms.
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
