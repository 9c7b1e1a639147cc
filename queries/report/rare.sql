-- The people who share their values in some columns of the panel with fewer than four others.
SELECT count(DISTINCT person) AS people FROM (
    SELECT {{ident .Person}} AS person
    FROM (SELECT DISTINCT {{ident .Person}}{{range .Columns}}, {{ident .}}{{end}} FROM {{table "panel"}})
    QUALIFY count(*) OVER (PARTITION BY {{range $i, $c := .Columns}}{{if $i}}, {{end}}{{ident $c}}{{end}}) < {{.Fewest}}
)
