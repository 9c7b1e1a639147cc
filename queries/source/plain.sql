-- A large delimited file, read in parallel with nothing left for DuckDB to detect.
-- Whatever needs care is an error here, after which the file is read line by line: a row of another
-- shape, text that is not UTF-8, and a first cell that may open a comment, a header or a total.
(
    SELECT {{range $i, $name := .Columns}}{{if $i}}, {{end}}c{{index $.Keep $i}} AS {{ident $name}}{{end}}
    FROM read_csv(
        {{literal .Path}},
        columns = { {{range $i := .Width}}'c{{$i}}': 'VARCHAR', {{end}} },
        delim = {{literal .Separator}}, quote = '"', escape = '"', skip = {{.Skip}},
        compression = {{if .Gzipped}}'gzip'{{else}}'none'{{end}}, max_line_size = {{.MaxLine}},
        auto_detect = false, header = false, strict_mode = true, hive_partitioning = false
    )
    WHERE CASE
        {{- range .Empty}}
        WHEN c{{.}} IS NOT NULL THEN error('irregular')
        {{- end}}
        {{- if eq .Separator " "}}
        WHEN {{range $i := .Width}}c{{$i}} IS NULL OR {{end}}false THEN error('irregular')
        {{- else if eq .Separator "\t"}}
        WHEN c1 IS NULL AND contains(c0, ' ') THEN error('irregular')
        {{- end}}
        WHEN c0 >= '0' AND c0 < ':' THEN true
        WHEN {{range .Alarms}}coalesce(c0, '') = {{literal .}} OR {{end}}c0 < '&' AND regexp_matches(c0, '^\s*[#%](\D|$)')
            THEN error('irregular')
        WHEN c0 > ' ' THEN true
        ELSE trim(concat({{range $i := .Width}}c{{$i}}, {{end}}'')) <> ''
    END
)
