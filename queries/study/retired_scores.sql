-- The survey's own columns, kept from a panel whose plan or arms were replaced. Nothing here depends
-- on either. It can be the source of the next ssmpq survey, which removes it.
CREATE TABLE {{table "retired_scores"}} AS
SELECT {{range $i, $column := .}}{{if $i}}, {{end}}{{ident $column.Name}}{{end}}
FROM {{table "panel"}}
