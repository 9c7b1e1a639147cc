-- The panel's arms in order, whether drawn by ssmpq or read from the survey. Empty without arms.
--
-- arm: The arm's name.
-- arm_order: Its place, from 1 for the reference.
-- allocated_clusters: The clusters that were allocated to it. NULL if the arms came with the survey.
-- allocated_people: The people who were allocated to it, whether or not they are in the survey.
-- linked_people: Those of them whom the plan links to professionals.
CREATE TABLE {{table "study_arms"}} (
    arm VARCHAR,
    arm_order INTEGER,
    allocated_clusters INTEGER,
    allocated_people INTEGER,
    linked_people INTEGER
)
