-- One run of the solver, as one row. A table function written in Go could have no optional argument, and would see
-- no CTE or data frame. So this macro gathers each table into a list, and hands those to a scalar function. Its
-- answer holds the tables that make the wanted part of the plan or, for any other name, all of them.
--
-- Labels come back as text. Beside the answer stand samples of the types that they are to be cast to.
{{define "spares"}}ssmpq_INTEGER := NULL::INTEGER, ssmpq_BIGINT := NULL::BIGINT, ssmpq_VARCHAR := NULL::VARCHAR{{end -}}
{{define "advice"}}"Write name := value; put the name of a table or column in 'single quotes'"{{end -}}
CREATE OR REPLACE {{.Macro "plan"}}(ssmpq_wanted, {{.Parameters}}) AS TABLE
WITH {{if .Polls}}RECURSIVE {{end}}ssmpq_given AS (
    -- DuckDB takes the delta of delta = 6, or a bare name, for a column, and then offers this one in its place.
    SELECT [edges::VARCHAR{{range .Arguments}}, {{.}}::VARCHAR{{end}}] AS ssmpq_settings, {{template "advice"}} AS ssmpq_lease
    FROM {{if .Polls}}ssmpq_internal_lease(){{else}}range(1){{end}} AS ssmpq_one({{template "advice"}})
), ssmpq_beside AS (
    -- One row for the settings and the other tables. Each join stands alone, which spares DuckDB a long search for
    -- their best order.
    {{- range .Sides}}
    SELECT ssmpq_so_far.*, ssmpq_rows AS ssmpq_{{.}}, ssmpq_header AS ssmpq_{{.}}_header FROM (
    {{- end}}
    FROM ssmpq_given
    {{- range .Backwards}}
    ) AS ssmpq_so_far, {{$.Use "side"}}({{.}})
    {{- end}}
), ssmpq_call AS (
    SELECT {{.Scalar}}(
        {{if .Polls}}ssmpq_lease, {{end}}ssmpq_wanted, ssmpq_settings, [typeof(ssmpq_header){{range .Sides}}, typeof(ssmpq_{{.}}_header){{end}}],
        ssmpq_rows{{range .Sides}}, ssmpq_{{.}}{{end}}
    ) AS ssmpq_answer,
    {{- range .Kinds}}
        struct_extract(
            struct_insert(ssmpq_header, {{template "spares"}}),
            ssmpq_internal_sample(['{{.}}', typeof(ssmpq_header){{range $.Shape}}, {{.}}::VARCHAR{{end}}])
        ) AS ssmpq_{{.}},
    {{- end}}
        struct_extract(
            struct_insert(ssmpq_staff_header, {{template "spares"}}),
            ssmpq_internal_sample(['professional', typeof(ssmpq_staff_header)])
        ) AS ssmpq_professional
    FROM ssmpq_beside, (
        FROM {{.Use "ties"}}(edges, 2 + (group_column::VARCHAR <> '')::INTEGER + (wave_column::VARCHAR <> '')::INTEGER)
        -- A join copies the side that looks smaller. These rows never come, but keep that from being the ties.
        UNION ALL SELECT NULL, NULL FROM range(1000) AS ssmpq_decoy(ssmpq_n) WHERE ssmpq_n < 0
    )
)
{{- if .Polls}}, ssmpq_polls AS (
    -- DuckDB's stable interface lets no function see an interrupt. So there the answer is the number of a
    -- job, and the query asks after it again and again. Between two asks, DuckDB itself can stop.
    SELECT *, false AS ssmpq_done FROM ssmpq_call
    UNION ALL
    SELECT * REPLACE (ssmpq_internal_await(ssmpq_answer) AS ssmpq_done) FROM ssmpq_polls WHERE NOT ssmpq_done
)
SELECT ssmpq_internal_collect(ssmpq_answer) AS ssmpq_answer, ssmpq_id, ssmpq_group, ssmpq_wave, ssmpq_professional
FROM ssmpq_polls WHERE ssmpq_done;
{{- else}}
FROM ssmpq_call;
{{- end}}
