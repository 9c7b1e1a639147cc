-- The indexes and constraints on the tables of one schema. ssmpq makes none, so each is a user's.
SELECT lower(table_name), index_name, sql FROM duckdb_indexes()
WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
UNION ALL
SELECT lower(table_name), '', '' FROM duckdb_constraints()
WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
