-- The people in each combination of some columns, among the rows that a model fitted. A factor's values are spelt as a
-- model's levels are. A number is either the column's commonest value, or another.
SELECT to_json([{{range .Factors}}CASE typeof({{ident .}})
        WHEN 'BOOLEAN' THEN upper({{ident .}}::VARCHAR)
        WHEN 'VARCHAR' THEN {{ident .}}::VARCHAR
        ELSE regexp_replace({{ident .}}::VARCHAR, '^(-?\d+)\.0+$', '\1')
    END, {{end}}{{range .Numbers}}if({{ident .}} = (
        SELECT {{ident .}} FROM {{table "panel"}} WHERE {{ident .}} IS NOT NULL GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT 1
    ), 'usual', 'unusual'), {{end}}'']::VARCHAR[])::VARCHAR AS levels,
    count(DISTINCT {{ident .Person}}) AS people
FROM {{table "panel"}}
WHERE true{{range .Columns}} AND {{ident .}} IS NOT NULL{{end}}{{if .Planned}} AND planned_role IN ('recipient', 'peer'){{end}}
GROUP BY 1
