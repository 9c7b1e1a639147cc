-- The panel's arms in order, whether drawn by ssmpq or read from the survey. Empty without arms.
--
-- arm: The arm's name.
-- arm_order: Its place, from 1 for the reference.
CREATE TABLE {{table "study_arms"}} (arm VARCHAR, arm_order INTEGER)
