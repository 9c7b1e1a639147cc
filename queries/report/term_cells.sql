-- The people in each combination of some categorical columns, among the rows that a model fitted.
SELECT {{range .Factors}}if(typeof({{ident .}}) = 'BOOLEAN', upper({{ident .}}::VARCHAR), {{ident .}}::VARCHAR), {{end}}
    count(DISTINCT {{ident .Person}})
FROM {{table "panel"}}
WHERE true{{range .Columns}} AND {{ident .}} IS NOT NULL{{end}}
GROUP BY ALL
