-- How plan.sql reads tables whose columns and types it cannot know. DuckDB settles each COLUMNS, and each call on a
-- typeof, when it plans the query, so they cost nothing for each row.

-- A value in the type in which Go takes it.
{{define "as"}}'{{.}}': if(ssmpq_type = '{{.}}', try_cast(ssmpq_value AS {{.}}), NULL){{end -}}
CREATE OR REPLACE {{.Macro "cast"}}(ssmpq_value, ssmpq_type) AS struct_extract(
    { {{template "as" "BIGINT"}}, {{template "as" "DOUBLE"}}, {{template "as" "VARCHAR"}}, {{template "as" "VARCHAR[]"}} },
    ssmpq_type
);

-- One row for a table: a list of all its rows, and a NULL of their own type. A stream can be read only once, so
-- both come from one scan.
{{define "gather"}}SELECT
    list(struct_pack(UNPACK(COLUMNS(* EXCLUDE (ssmpq_own))))) AS ssmpq_rows, first(ssmpq_own) FILTER (false) AS ssmpq_header
FROM (
    SELECT {{.Use "cast"}}(COLUMNS(*), ssmpq_internal_delivery([typeof(COLUMNS(*))])), struct_pack(UNPACK(COLUMNS(*))) AS ssmpq_own
{{- end -}}
CREATE OR REPLACE {{.Macro "side"}}(ssmpq_name) AS TABLE
WITH ssmpq_nothing AS (SELECT 0 AS ssmpq_unused WHERE false)
{{template "gather" .}}
    FROM query_table(coalesce(nullif(ssmpq_name::VARCHAR, ''), 'ssmpq_nothing'))
);

-- The same for the ties. Columns beyond those that must be used are judged by the first rows, so the rows must then
-- stay in order. Numbering them sees to that, but takes one thread: only one of the two halves is ever run.
{{define "columns"}}len([UNPACK(typeof(COLUMNS(*)))]){{end -}}
CREATE OR REPLACE {{.Macro "ties"}}(ssmpq_name, ssmpq_used) AS TABLE
{{template "gather" .}}
    FROM (
        FROM query_table(ssmpq_name) WHERE {{template "columns"}} <= ssmpq_used
        UNION ALL
        FROM query_table(ssmpq_name) WHERE {{template "columns"}} > ssmpq_used QUALIFY row_number() OVER () > 0
    )
);
