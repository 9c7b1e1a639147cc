-- The macros in one schema. Listing functions is slow, so this is asked apart from the tables.
SELECT DISTINCT lower(function_name), if(function_type = 'table_macro', 'MACRO TABLE', 'MACRO'), coalesce(comment, ''), '[]'
FROM duckdb_functions()
WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
