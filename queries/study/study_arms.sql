CREATE TABLE {{table "study_arms"}} (
    arm VARCHAR,
    arm_order INTEGER,
    allocated_clusters INTEGER,
    allocated_people INTEGER,
    linked_people INTEGER
)
