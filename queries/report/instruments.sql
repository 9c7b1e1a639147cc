-- The panel's scores in order.
SELECT outcome, cutoff FROM {{table "instruments"}} ORDER BY outcome_order
