-- New numbers for the panel's people, and for the values of each column that names a group.
CREATE TEMP TABLE {{ident .People.Name}} AS
SELECT person, row_number() OVER (ORDER BY sha256({{literal .Secret}} || person::VARCHAR))::INTEGER AS number
FROM (SELECT DISTINCT {{ident .Person}} AS person FROM {{table "panel"}});

CREATE TEMP TABLE {{ident .Groups.Name}} AS
SELECT name, value, row_number() OVER (PARTITION BY name ORDER BY sha256({{literal .Secret}} || name || value))::INTEGER AS number
FROM (
    SELECT '' AS name, NULL::VARCHAR AS value
    {{- range .Columns}}
    UNION SELECT {{literal .}}, regexp_replace({{ident .}}::VARCHAR, '^(-?\d+)\.0+$', '\1') FROM {{table "panel"}}
    {{- end}}
)
WHERE value IS NOT NULL
