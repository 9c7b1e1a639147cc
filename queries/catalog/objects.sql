-- Every table, view and table macro that is not DuckDB's own, the plan's schema first.
WITH objects AS (
    SELECT database_name, schema_name, table_name AS name, 'table' AS kind, comment, '' AS parameters
    FROM duckdb_tables() WHERE NOT internal
    UNION ALL
    SELECT database_name, schema_name, view_name, 'view', comment, '' FROM duckdb_views() WHERE NOT internal
    UNION ALL
    SELECT database_name, schema_name, function_name, if(database_name = 'temp', 'function', 'macro'), comment,
           array_to_string(parameters, ', ')
    FROM duckdb_functions() WHERE NOT internal AND function_type IN ('table_macro', 'macro')
        AND NOT starts_with(function_name, 'ssmpq_internal')
        AND NOT (database_name = 'ssmp_ext' AND starts_with(function_name, 'ssmp_')) -- the functions again
)
SELECT database_name, schema_name, name, kind, coalesce(comment, ''), coalesce(parameters, '')
FROM objects
ORDER BY database_name <> current_database(), database_name, lower(schema_name) <> lower({{literal .}}), schema_name,
         list_position(['table', 'view', 'macro', 'function'], kind), name
