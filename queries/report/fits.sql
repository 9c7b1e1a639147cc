-- The models, in the order in which they were fitted.
SELECT outcome, formula, observations, incomplete, coalesce(source, ''), coalesce(finding, ''), coalesce(warnings, '')
FROM {{table "fits"}} ORDER BY rowid
