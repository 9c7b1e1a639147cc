-- Each person's number, and the value of the expression that puts them in a group.
(
    SELECT ssmpq_person, (
{{.Expression}}
    ) AS ssmpq_value
    FROM (
        SELECT ssmpq_person, ssmpq_degree AS degree
{{- if .Roster}}, COLUMNS(lambda name: lower(name) NOT IN ('degree', 'ssmpq_degree', 'ssmpq_person'))
        FROM (SELECT ssmpq_person, ssmpq_degree, ssmpq_group, ssmpq_id FROM {{.People}})
        LEFT JOIN {{.Roster}} USING (ssmpq_group, ssmpq_id)
{{- else}}{{if .Group}}, group_id AS {{ident .Group}}{{end}}
        FROM {{.People}}
{{- end}}
    ) AS roster
)
