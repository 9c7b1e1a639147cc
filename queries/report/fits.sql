-- The models, in the order in which they were fitted. The template's value is false for a table from
-- release 0.1.0, which lacks the last columns.
SELECT outcome, formula, observations, incomplete, coalesce(source, ''), coalesce(finding, ''), coalesce(warnings, ''),
    {{if .}}coalesce(notes, ''), icc, coalesce(baseline_time, ''), coalesce(contrast_formula, ''), coalesce(planned_formula, '')
    {{else}}'', NULL::DOUBLE, '', '', ''{{end}}
FROM {{table "fits"}} ORDER BY rowid
