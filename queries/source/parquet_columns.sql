-- A column that some of these Parquet files lack, and one such file.
WITH found AS (SELECT file_name, lower(name) AS name FROM parquet_schema({{.}}) WHERE type IS NOT NULL)
SELECT name, file_name
FROM (SELECT DISTINCT name FROM found), (SELECT DISTINCT file_name FROM found)
EXCEPT
SELECT name, file_name FROM found
ORDER BY ALL
LIMIT 1
