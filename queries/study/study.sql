-- How the panel was made: one row.
--
-- source: The survey that was read.
-- time_column: The panel's time column.
-- person_column: The panel's column that identifies a person: participant_id, or person with groups.
-- by_columns: The columns that split the views, as a JSON list.
-- reference_arm: The arm with which the others are compared, or NULL without arms.
-- randomized: Whether the arms were drawn by cluster, by ssmpq randomize.
-- people: The people in the panel.
-- rows_read: The survey's rows.
-- rows_left_out: Those with no ID, no time, or an ID that the plan's type cannot hold.
-- only_in_survey: People in the survey who are not in the plan.
-- only_in_plan: People in the plan who are not in the survey.
-- warnings: Every warning, one a line.
-- allocation_seed: The seed from which the arms were drawn. NULL unless randomized.
-- strata: The number of strata within which they were drawn. NULL without strata.
CREATE TABLE {{table "study"}} (
    source VARCHAR,
    time_column VARCHAR,
    person_column VARCHAR,
    by_columns VARCHAR,
    reference_arm VARCHAR,
    randomized BOOLEAN,
    people INTEGER,
    rows_read INTEGER,
    rows_left_out INTEGER,
    only_in_survey INTEGER,
    only_in_plan INTEGER,
    warnings VARCHAR,
    allocation_seed BIGINT,
    strata INTEGER
)
