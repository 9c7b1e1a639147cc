-- The tables and views in one schema, with the comments that tell whose they are, and their columns as JSON.
WITH objects AS (
    SELECT table_name AS name, 'TABLE' AS kind, comment FROM duckdb_tables()
    WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
    UNION ALL
    SELECT view_name, 'VIEW', comment FROM duckdb_views()
    WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
), described AS (
    SELECT table_name AS name,
        list({'name': column_name, 'type': data_type, 'comment': coalesce(comment, '')} ORDER BY column_index) AS columns
    FROM duckdb_columns()
    WHERE database_name = {{literal .Catalog}} AND lower(schema_name) = lower({{literal .Schema}})
    GROUP BY table_name
)
SELECT lower(name), kind, coalesce(comment, ''), coalesce(to_json(columns)::VARCHAR, '[]')
FROM objects LEFT JOIN described USING (name)
