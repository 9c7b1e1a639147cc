-- How the panel was made.
SELECT source, time_column, person_column, by_columns, randomized, people, rows_read, rows_left_out,
    only_in_survey, only_in_plan, coalesce(warnings, '')
FROM {{table "study"}}
