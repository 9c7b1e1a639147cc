-- The people in each combination of some categorical columns, among the rows that a model fitted. The
-- values are spelt as a model's levels are.
SELECT {{range .Factors}}CASE typeof({{ident .}})
        WHEN 'BOOLEAN' THEN upper({{ident .}}::VARCHAR)
        WHEN 'VARCHAR' THEN {{ident .}}::VARCHAR
        ELSE regexp_replace({{ident .}}::VARCHAR, '^(-?\d+)\.0+$', '\1')
    END, {{end}}
    count(DISTINCT {{ident .Person}})
FROM {{table "panel"}}
WHERE true{{range .Columns}} AND {{ident .}} IS NOT NULL{{end}}{{if .Planned}} AND planned_role IN ('recipient', 'peer'){{end}}
GROUP BY ALL
