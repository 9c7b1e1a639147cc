-- The tables and views that a source can name.
SELECT database_name, schema_name, table_name AS name, coalesce(comment, '')
FROM duckdb_tables()
WHERE database_name = {{literal .}}
UNION ALL
SELECT database_name, schema_name, view_name, coalesce(comment, '')
FROM duckdb_views()
WHERE database_name = {{literal .}} AND NOT internal
ORDER BY schema_name, name
