-- What plan.sql needs to read tables whose columns and types it cannot know. DuckDB settles each
-- COLUMNS and each test of typeof when it plans the query, so they cost nothing for each row.

-- A value as text that casts back to it. NaN is NULL.
CREATE OR REPLACE {{.Macro "label"}}(ssmpq_value) AS {{.Label "ssmpq_value"}};

-- The same, or NULL for a list or the like.
CREATE OR REPLACE {{.Macro "cell"}}(ssmpq_value) AS
CASE WHEN NOT typeof(ssmpq_value) SIMILAR TO '{{.Nested}}' THEN {{.Use "label"}}(ssmpq_value) END;

-- A table, or none for '', with a last column that a COLUMNS can always find: one that finds nothing
-- is an error of DuckDB's that names no argument.
CREATE OR REPLACE {{.Macro "table"}}(ssmpq_name) AS TABLE
WITH ssmpq_nothing AS (SELECT 0 AS ssmpq_unused WHERE false)
SELECT *, NULL::INTEGER AS ssmpq_spare FROM query_table(coalesce(nullif(ssmpq_name::VARCHAR, ''), 'ssmpq_nothing'));

-- The ties, and beside the first of them all their cells as text, by which to judge the columns that no
-- argument uses. A stream can be read only once, so these come from the same scan. Numbering its rows takes
-- one thread, which a table with no such column is spared: only one of the two halves is ever run.
{{define "columns"}}len([UNPACK(typeof(COLUMNS(*)))]) - 1{{end -}}
CREATE OR REPLACE {{.Macro "sampled"}}(ssmpq_name, ssmpq_used) AS TABLE
SELECT *, NULL::VARCHAR[] AS ssmpq_cells FROM {{.Use "table"}}(ssmpq_name) WHERE {{template "columns"}} <= ssmpq_used
UNION ALL
SELECT *, CASE WHEN row_number() OVER () <= {{.SampleRows}} THEN [UNPACK({{.Use "cell"}}(COLUMNS(*)))] END
FROM {{.Use "table"}}(ssmpq_name) WHERE {{template "columns"}} > ssmpq_used;

-- One row of NULLs, with a table's columns and their types.
CREATE OR REPLACE {{.Macro "nulls"}}(ssmpq_name) AS TABLE
SELECT first(COLUMNS(*)) FROM {{.Use "table"}}(ssmpq_name) WHERE false;

-- One row for a table beside the ties: the names of its columns, the cells of the wanted ones as text,
-- and a sample of its professionals' type.
CREATE OR REPLACE {{.Macro "side"}}(ssmpq_name, ssmpq_wanted) AS TABLE
SELECT {'names': ssmpq_names, 'found': ssmpq_found, 'rows': ssmpq_rows} AS ssmpq_table, ssmpq_professional
FROM (
    SELECT [UNPACK(alias(COLUMNS(*)))] AS ssmpq_names, {{.Pick "'professional_id'"}} AS ssmpq_professional
    FROM {{.Use "nulls"}}(ssmpq_name)
), (
    SELECT first([UNPACK(lower(alias(COLUMNS(*))))]) AS ssmpq_found, list([UNPACK({{.Use "label"}}(COLUMNS(*)))]) AS ssmpq_rows
    FROM (
        SELECT COLUMNS(lambda ssmpq_c: list_contains(ssmpq_wanted, lower(ssmpq_c)) OR ssmpq_c = 'ssmpq_spare')
        FROM {{.Use "table"}}(ssmpq_name)
    )
);
