CREATE TABLE {{table "instruments"}} (outcome VARCHAR, outcome_order INTEGER, minimum DOUBLE, maximum DOUBLE, cutoff DOUBLE)
