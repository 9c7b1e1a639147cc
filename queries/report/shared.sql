-- One table of a study, as it may be shared. A group's label becomes its new number wherever it stands: in the panel,
-- among a model's levels and in its terms' names. Free text that could name anyone is left out.
{{- define "labels"}}(
    -- Each value by the name that a model has for it, which is its label if it has one.
    SELECT k.name, coalesce(l.label, k.value) AS level, k.number::VARCHAR AS number
    FROM {{.Keys.Groups}} k LEFT JOIN {{current "value_labels"}} l ON l.column_name = k.name AND l.code = k.value
){{end}}
{{- define "scores"}}outcome IN (NULL{{range .Scores}}, {{literal .}}{{end}}){{end}}
{{- if eq .Object "panel"}}
SELECT {{range $i, $name := .Kept}}{{if $i}}, {{end}}
    {{- if or (eq $name "participant_id") (eq $name $.Person)}}ssmpq_key.number
    {{- else}}{{$numbered := false}}{{range $.Keys.Columns}}{{if eq . $name}}{{$numbered = true}}{{end}}{{end}}
        {{- if $numbered}}cast_to_type((
        SELECT number FROM {{$.Keys.Groups}} k
        WHERE k.name = {{literal $name}} AND k.value = regexp_replace(p.{{ident $name}}::VARCHAR, '^(-?\d+)\.0+$', '\1')
    ), struct_extract({'text': '', 'whole': 0}, if(typeof(p.{{ident $name}}) = 'VARCHAR', 'text', 'whole')))
        {{- else}}p.{{ident $name}}{{end}}
    {{- end}} AS {{ident $name}}{{end}}
FROM {{.From}} p
JOIN {{.Keys.People}} ssmpq_key ON ssmpq_key.person = p.{{ident .Person}}
JOIN {{table "times"}} t ON t.time = p.{{ident .Time}}
ORDER BY ssmpq_key.number, t.time_order
{{- else if eq .Object "study"}}
SELECT * REPLACE ('the survey' AS source, '[]' AS by_columns, NULL::VARCHAR AS warnings) FROM {{.From}}
{{- else if eq .Object "value_labels"}}
FROM {{.From}} WHERE column_name IN (NULL{{range .Kept}}, {{literal .}}{{end}}) AND column_name NOT IN (SELECT name FROM {{.Keys.Groups}})
{{- else if or (eq .Object "instruments") (eq .Object "bands")}}
FROM {{.From}} WHERE {{template "scores" .}}
{{- else if eq .Object "fits"}}
SELECT * EXCLUDE (ssmpq_labels) REPLACE (
    if(source IS NULL, NULL, 'another source') AS source
    {{- range $text := list "finding" "warnings" "notes"}},
    nullif(array_to_string(list_filter(string_split({{$text}}, chr(10)),
        lambda line: len(list_filter(ssmpq_labels, lambda level: contains(line, level))) = 0), chr(10)), '') AS {{$text}}
    {{- end}})
FROM (SELECT *, (SELECT coalesce(list(level), []) FROM {{template "labels" .}} WHERE length(level) > 2 AND try_cast(level AS DOUBLE) IS NULL) AS ssmpq_labels FROM {{.From}})
{{- else if eq .Object "levels"}}
SELECT * REPLACE (row_number() OVER (PARTITION BY outcome, variable ORDER BY level_order)::INTEGER AS level_order) FROM (
    -- The reference stays first. The old order of the others would show how their labels sort.
    SELECT v.* REPLACE (coalesce(k.number, v.level) AS level,
        if(k.number IS NULL OR v.level_order = 1, v.level_order, 1 + k.number::INTEGER) AS level_order)
    FROM {{.From}} v LEFT JOIN {{template "labels" .}} k ON v.variable IN (k.name, 'factor(' || k.name || ')') AND v.level = k.level
)
{{- else if eq .Object "effects"}}
WITH spellings AS (
    SELECT unnest([name, '`' || name || '`', 'factor(' || name || ')', 'factor(`' || name || '`)']) AS variable, level, number
    FROM {{template "labels" .}}
), renamed AS (
    SELECT e.* REPLACE (coalesce((
        SELECT list_reduce(list([':' || variable || level || ':', ':' || variable || chr(31) || number || ':']),
            lambda so_far, change: [replace(so_far[1], change[1], change[2])], [':' || e.term || ':'])[1][2:-2]
        FROM spellings WHERE contains(':' || e.term || ':', ':' || variable || level || ':')
    ), e.term) AS term)
    FROM (SELECT *, row_number() OVER () AS ssmpq_place FROM {{.From}}) e
)
SELECT * EXCLUDE (ssmpq_place) REPLACE (replace(term, chr(31), '') AS term) FROM renamed
ORDER BY min(ssmpq_place) OVER (PARTITION BY outcome, regexp_replace(renamed.term, '\x1f\d+', '', 'g')), length(term), term
{{- else}}
FROM {{.From}}
{{- end}}
