-- One of the solver's table functions. A Go table function can have no optional argument and sees no
-- CTE, so this macro gathers the ties into a list, hands that to a Go scalar function, and unnests
-- its answer. Integer IDs travel as they are, and all others as text; the tests of typeof are settled
-- when the query is planned. IDs come back as text, and are cast to the type of the two columns.
{{define "integers"}}(typeof(ssmpq_from) IN ({{.IntegerTypes}}) AND typeof(ssmpq_to) IN ({{.IntegerTypes}})){{end}}
{{- define "text"}}CASE
            WHEN typeof({{.}}) SIMILAR TO '.*]|(STRUCT|MAP|UNION).*' THEN error('a ' || typeof({{.}}) || ' cannot be an ID: unnest it first')
            WHEN typeof({{.}}) NOT SIMILAR TO 'FLOAT|DOUBLE|DECIMAL.*' THEN {{.}}::VARCHAR
            WHEN isnan(try_cast({{.}} AS DOUBLE)) THEN NULL
            WHEN try_cast({{.}} AS DOUBLE) = try_cast({{.}} AS HUGEINT) THEN try_cast({{.}} AS HUGEINT)::VARCHAR
            ELSE {{.}}::VARCHAR END
{{- end}}
{{- define "column"}}COLUMNS(lambda name: lower(name) = lower({{.}})){{end -}}
CREATE OR REPLACE TEMP MACRO {{.Name}}(edges{{range .Arguments}}, {{.Name}} := {{.Default}}{{end}}) AS TABLE
SELECT answer.* REPLACE (
    {{- range $i, $id := .IDs}}{{if $i}},{{end}} cast_to_type(answer.{{$id}}, id.sample) AS {{$id}}
    {{- else}} make_timestamp(epoch_us(now())) AS created_at{{end}}
)
FROM (
    SELECT unnest({{.Scalar}}(
        list(if({{template "integers" .}}, (try_cast(ssmpq_from AS BIGINT), try_cast(ssmpq_to AS BIGINT)), NULL))
            FILTER ({{template "integers" .}}),
        list(if({{template "integers" .}}, NULL, ({{template "text" "ssmpq_from"}}, {{template "text" "ssmpq_to"}})))
            FILTER (NOT {{template "integers" .}}),
        edges::VARCHAR{{range .Arguments}}, {{.Name}}::VARCHAR{{end}}
    ), max_depth := 2)
    FROM (SELECT {{template "column" "from_column"}} AS ssmpq_from, {{template "column" "to_column"}} AS ssmpq_to FROM query_table(edges))
) AS answer, (
    SELECT any_value(sample) AS sample
    FROM (
        SELECT {{template "column" "from_column"}} AS sample FROM query_table(edges)
        UNION ALL
        SELECT {{template "column" "to_column"}} FROM query_table(edges)
    )
    WHERE false
) AS id;

COMMENT ON MACRO TABLE temp.main.{{.Name}} IS {{literal .Comment}};
