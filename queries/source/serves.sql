-- One row for each kind of person: those who are alike in every column of the roster that --serves
-- names. It has the professionals who serve that kind, its people's groups and IDs, and those columns.
WITH ssmpq_kinds AS MATERIALIZED (
    SELECT row_number() OVER () AS ssmpq_kind, *
    FROM (
        SELECT {{range .Traits}}{{ident .Name}}, {{end}}list(ssmpq_group) AS ssmpq_groups, list(ssmpq_id) AS ssmpq_ids
        FROM {{.People}} GROUP BY ALL
    )
), ssmpq_teams AS (
    SELECT ssmpq_kind, list(DISTINCT ssmpq_professional) AS ssmpq_team
    FROM (SELECT * EXCLUDE (ssmpq_groups, ssmpq_ids) FROM ssmpq_kinds) AS roster, {{.Staff}} AS staff
    WHERE (
{{.Condition}}
    )
    GROUP BY ssmpq_kind
)
SELECT ssmpq_team, ssmpq_groups, ssmpq_ids{{range .Traits}}, coalesce({{ident .Name}}::VARCHAR, ''){{end}}
FROM ssmpq_kinds LEFT JOIN ssmpq_teams USING (ssmpq_kind)
