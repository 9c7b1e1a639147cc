-- The tables and views in one schema, with the comments that tell whose they are.
SELECT lower(table_name), 'TABLE', coalesce(comment, '') FROM duckdb_tables()
WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
UNION ALL
SELECT lower(view_name), 'VIEW', coalesce(comment, '') FROM duckdb_views()
WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
