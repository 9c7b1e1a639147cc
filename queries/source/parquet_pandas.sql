-- What pandas wrote about the data frame in each of these Parquet files, and the file's rows.
SELECT file_name, value, num_rows
FROM parquet_kv_metadata({{.}})
JOIN parquet_file_metadata({{.}}) USING (file_name)
WHERE key = 'pandas'::BLOB
