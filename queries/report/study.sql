-- How the panel was made. Release 0.1.0 kept the seed and the strata only in arms.
SELECT source, time_column, person_column, by_columns, randomized, people, rows_read, rows_left_out,
    only_in_survey, only_in_plan, coalesce(warnings, ''),
    {{if .Recorded}}allocation_seed, coalesce(strata, 0)
    {{else}}{{if .Arms}}(SELECT min(seed) FROM {{table "arms"}}){{else}}NULL::BIGINT{{end}},
    {{if .Strata}}(SELECT count(DISTINCT stratum) FROM {{table "arms"}}){{else}}0{{end}}{{end}}
FROM {{table "study"}}
