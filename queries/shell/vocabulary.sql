-- The names that the prompt completes, as they must be typed: tables, views, columns and functions.
WITH objects AS (
    SELECT database_name, schema_name, table_name AS name FROM duckdb_columns() WHERE NOT internal
    UNION
    SELECT database_name, schema_name, function_name FROM duckdb_functions() WHERE regexp_full_match(function_name, '[a-zA-Z]\w*')
), paths AS (
    SELECT CASE
        WHEN database_name NOT IN (current_database(), 'temp', 'system') THEN [database_name, schema_name, name]
        WHEN schema_name NOT IN (current_schema(), 'main', 'pg_catalog') THEN [schema_name, name]
        ELSE [name]
    END AS parts
    FROM objects
    UNION
    SELECT [column_name] FROM duckdb_columns() WHERE NOT internal
)
SELECT DISTINCT array_to_string(list_transform(parts, lambda part:
    if(regexp_full_match(part, '[\pL_][\pL\pN_]*'), part, '"' || replace(part, '"', '""') || '"')), '.') AS word
FROM paths
WHERE NOT regexp_matches(word, '[\p{Cc}\p{Cf}]') -- the editor would print these raw
ORDER BY word
