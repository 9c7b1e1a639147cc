-- The names that the prompt completes, as they must be typed: tables, views, columns, functions and
-- the parameters of macros. is_table marks what a user would put after FROM.
WITH functions AS MATERIALIZED (
    SELECT database_name, schema_name, function_name, parameters, internal
    FROM duckdb_functions() WHERE regexp_full_match(function_name, '[a-zA-Z]\w*') AND NOT starts_with(function_name, 'ssmpq_internal')
), objects AS (
    SELECT database_name, schema_name, table_name AS name, true AS is_table FROM duckdb_columns() WHERE NOT internal
    UNION
    SELECT database_name, schema_name, function_name, NOT internal AND database_name <> 'system' FROM functions
), paths AS (
    SELECT CASE
        WHEN database_name NOT IN (current_database(), 'temp', 'system') THEN [database_name, schema_name, name]
        WHEN schema_name NOT IN (current_schema(), 'main', 'pg_catalog') THEN [schema_name, name]
        ELSE [name]
    END AS parts, is_table
    FROM objects
    UNION
    SELECT [column_name], false FROM duckdb_columns() WHERE NOT internal
    UNION
    SELECT [unnest(parameters)], false FROM functions WHERE NOT internal AND database_name <> 'system'
)
SELECT array_to_string(list_transform(parts, lambda part:
    if(regexp_full_match(part, '[\pL_][\pL\pN_]*'), part, '"' || replace(part, '"', '""') || '"')), '.') AS word,
    bool_or(is_table)
FROM paths
WHERE NOT regexp_matches(word, '[\p{Cc}\p{Cf}]') -- the editor would print these raw
GROUP BY word
ORDER BY word
