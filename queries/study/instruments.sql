-- The panel's scores: one row for each.
--
-- outcome: The score's column in panel.
-- outcome_order: Its place, from 1.
-- minimum: The lowest valid score, if one was set.
-- maximum: The highest valid score, if one was set.
-- cutoff: A score at or above this is a case. NULL if none was set.
CREATE TABLE {{table "instruments"}} (outcome VARCHAR, outcome_order INTEGER, minimum DOUBLE, maximum DOUBLE, cutoff DOUBLE)
