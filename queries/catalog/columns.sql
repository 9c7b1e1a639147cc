-- The columns of one table or view, with their comments.
SELECT column_name, data_type, coalesce(comment, '')
FROM duckdb_columns()
WHERE database_name = {{literal .Catalog}} AND schema_name = {{literal .Schema}} AND table_name = {{literal .Name}}
ORDER BY column_index
