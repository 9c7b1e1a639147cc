-- Makes retired_scores. internal/schema says what it holds.
CREATE TABLE {{table "retired_scores"}} AS
SELECT {{range $i, $column := .}}{{if $i}}, {{end}}{{ident $column.Name}}{{end}}
FROM {{table "panel"}}
