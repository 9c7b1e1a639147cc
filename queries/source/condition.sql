-- A table's rows, each with whether it meets a user's condition. The condition sees a text file's
-- columns as numbers, dates or booleans where they are; the result has them as they were typed.
(
    SELECT
        *{{if .Typed}} REPLACE ({{range $i, $c := .Typed}}ssmpq_cell_{{$i}} AS {{ident $c.Name}}, {{end}}){{end}},
        (
{{.Condition}}
        )::BOOLEAN AS ssmpq_meets
    FROM (
        SELECT
            *{{if .Typed}} REPLACE ({{range .Typed}}{{.Value}} AS {{ident .Name}}, {{end}}){{end}},
            {{range $i, $c := .Typed}}{{ident $c.Name}} AS ssmpq_cell_{{$i}}, {{end}}
        FROM {{.Table}}
    )
)
