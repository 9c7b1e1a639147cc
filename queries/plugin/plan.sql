-- One run of the solver, as one row. A table function written in Go could have no optional argument,
-- and would see no CTE or data frame. So this macro gathers each table into a list, and hands those to
-- a scalar function, whose answer holds the wanted table of the plan, or all five for ''.
--
-- IDs come back as text. Beside the answer stand samples of the types that they are to be cast to.
{{define "whole"}}(
            typeof(ssmpq_from) SIMILAR TO '{{.Integers}}' AND typeof(ssmpq_to) SIMILAR TO '{{.Integers}}' AND group_column::VARCHAR = '')
{{- end}}
{{- /* A value of the type that these labels have in a result, where a factor is text. */}}
{{- define "plain"}}struct_extract({'own': {{.}}, 'text': NULL::VARCHAR},
            if(typeof({{.}}) SIMILAR TO 'ENUM.*|"NULL"', 'text', 'own'))
{{- end}}
{{- define "changed"}}list({{.}}_text) FILTER ({{.}}_text IS DISTINCT FROM {{.}}_back)
{{- end -}}
CREATE OR REPLACE {{.Macro "plan"}}(ssmpq_wanted, {{.Parameters}}) AS TABLE
WITH {{if .Polls}}RECURSIVE {{end}}ssmpq_ties AS (
    SELECT
        -- Integer IDs travel as they are, for speed, and all others as text.
        list(if({{template "whole" .}}, (try_cast(ssmpq_from AS BIGINT), try_cast(ssmpq_to AS BIGINT)), NULL))
            FILTER ({{template "whole" .}}) AS ssmpq_numbers,
        list(if({{template "whole" .}}, NULL,
            ({{.Use "label"}}(ssmpq_from), {{.Use "label"}}(ssmpq_to), {{.Use "label"}}(ssmpq_group))))
            FILTER (NOT {{template "whole" .}}) AS ssmpq_texts,
        -- Each column that may be a weight, a wave or a group: whether it varies, and its rows of zero or less.
        [UNPACK((
            first(alias(COLUMNS({{literal .Doubtful}}))),
            min(COLUMNS({{literal .Doubtful}})) <> max(COLUMNS({{literal .Doubtful}})),
            count_if(try_cast(COLUMNS({{literal .Doubtful}}) AS DOUBLE) <= 0)::BIGINT
        ))] AS ssmpq_doubts,
        list(ssmpq_cells) FILTER (ssmpq_cells IS NOT NULL) AS ssmpq_sample
    FROM (
        SELECT *,
            {{.Pick "from_column"}} AS ssmpq_from,
            {{.Pick "to_column"}} AS ssmpq_to,
            {{.Pick "group_column"}} AS ssmpq_group
        FROM {{.Use "sampled"}}(edges, if(group_column::VARCHAR <> '', 3, 2))
    )
), ssmpq_beside AS (
    -- One row for the other tables, and for the ties' names and types. Each join stands alone, which
    -- spares DuckDB a long search for their best order.
    {{- range .Sides}}
    SELECT ssmpq_so_far.*, ssmpq_table AS ssmpq_{{.Argument}}
        {{- if eq .Argument "staff"}}, {{template "plain" "ssmpq_professional"}} AS ssmpq_staff_id{{end}}
    FROM {{$.Use "side"}}({{.Argument}}, [{{range .Columns}}{{literal .}}, {{end}}'group_id', lower(group_column::VARCHAR)]), (
    {{- end}}
    SELECT ssmpq_names AS ssmpq_edges, {{template "plain" "ssmpq_both"}} AS ssmpq_id, {{template "plain" "ssmpq_g"}} AS ssmpq_group
    FROM (
        SELECT *, {{.Common "ssmpq_a" "ssmpq_b"}} AS ssmpq_both
        FROM (
            SELECT [UNPACK(alias(COLUMNS(*)))] AS ssmpq_names,
                {{.Pick "from_column"}} AS ssmpq_a,
                {{.Pick "to_column"}} AS ssmpq_b,
                {{.Pick "group_column"}} AS ssmpq_g
            FROM {{.Use "nulls"}}(edges)
        )
    )
    {{range .Sides}}) AS ssmpq_so_far{{end}}
), ssmpq_misfits AS (
    -- The roster's labels that would not survive the casts of the results.
    SELECT list_concat({{template "changed" "ssmpq_id"}}, {{template "changed" "ssmpq_group"}}) AS ssmpq_changed
    FROM (
        SELECT ssmpq_id_text, {{.Use "label"}}(ssmpq_id_cast) AS ssmpq_id_back,
            ssmpq_group_text, {{.Use "label"}}(ssmpq_group_cast) AS ssmpq_group_back
        FROM (
            SELECT ssmpq_id_text, TRY(cast_to_type(ssmpq_id_text, ssmpq_id)) AS ssmpq_id_cast,
                ssmpq_group_text, TRY(cast_to_type(ssmpq_group_text, ssmpq_group)) AS ssmpq_group_cast
            FROM (
                SELECT ssmpq_id, ssmpq_row[list_position(ssmpq_found, 'participant_id')] AS ssmpq_id_text,
                    ssmpq_group, if(group_column::VARCHAR = '', NULL, ssmpq_row[coalesce(
                        list_position(ssmpq_found, lower(group_column::VARCHAR)), list_position(ssmpq_found, 'group_id')
                    )]) AS ssmpq_group_text
                FROM (
                    SELECT ssmpq_id, ssmpq_group, ssmpq_roster.found AS ssmpq_found, unnest(ssmpq_roster.rows) AS ssmpq_row
                    FROM ssmpq_beside
                )
            )
        )
    )
), ssmpq_call AS (
    SELECT {{.Scalar}}(
        ssmpq_wanted,
        [edges::VARCHAR{{range .Arguments}}, {{.Name}}::VARCHAR{{end}}],
        (ssmpq_edges, typeof(ssmpq_id), typeof(ssmpq_group), ssmpq_doubts, ssmpq_sample),
        ssmpq_numbers, ssmpq_texts, ssmpq_changed{{range .Sides}}, ssmpq_{{.Argument}}{{end}}
    ) AS ssmpq_answer, ssmpq_id, ssmpq_group, ssmpq_staff_id AS ssmpq_professional
    FROM (
        -- A join copies the side that looks smaller. These rows never come, but keep that from being the ties.
        FROM ssmpq_ties UNION ALL SELECT NULL, NULL, NULL, NULL FROM range(1000) AS ssmpq_decoy(ssmpq_n) WHERE ssmpq_n < 0
    ), (FROM ssmpq_beside, ssmpq_misfits)
)
{{- if .Polls}}, ssmpq_polls AS (
    -- DuckDB's stable interface lets no function see an interrupt. So there the answer is the number of a
    -- job, and the query asks after it again and again. Between two asks, DuckDB itself can stop.
    SELECT *, false AS ssmpq_done FROM ssmpq_call
    UNION ALL
    SELECT * REPLACE (ssmpq_internal_await(ssmpq_answer) AS ssmpq_done) FROM ssmpq_polls WHERE NOT ssmpq_done
)
SELECT ssmpq_internal_collect(ssmpq_answer) AS ssmpq_answer, ssmpq_id, ssmpq_group, ssmpq_professional
FROM ssmpq_polls WHERE ssmpq_done;
{{- else}}
FROM ssmpq_call;
{{- end}}
