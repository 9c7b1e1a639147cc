-- Makes delta_subgroups. internal/schema says what it holds.
--
-- The macro reads nothing but its argument, so it works wherever the file is attached.
CREATE MACRO {{table "delta_subgroups"}}(edges, delta) AS TABLE
WITH ssmp_ties AS (
    SELECT {{if .Group}}coalesce({{.Group}}, group_id){{else if .Grouped}}group_id{{else}}0{{end}} AS g,
        least(src, dst) AS a, greatest(src, dst) AS b
    FROM (FROM query_table(edges)
        {{- if .Grouped}} UNION ALL BY NAME SELECT NULL AS group_id{{with .Group}}, NULL AS {{.}}{{end}} WHERE false{{end}})
    WHERE src <> dst
    GROUP BY ALL{{if .Mutual}} HAVING min(src) <> max(src){{end}}
), ssmp_few AS (
    SELECT g, person FROM (SELECT g, unnest([a, b]) AS person FROM ssmp_ties) GROUP BY g, person HAVING count(*) <= delta
), ssmp_core AS (
    SELECT t.g, t.a, t.b
    FROM ssmp_ties t
    JOIN ssmp_few x ON x.person = t.a AND x.g IS NOT DISTINCT FROM t.g
    JOIN ssmp_few y ON y.person = t.b AND y.g IS NOT DISTINCT FROM t.g
)
SELECT {{if .Grouped}}x.g AS group_id, {{end}}x.a AS member_1, x.b AS member_2, y.b AS member_3
FROM ssmp_core x
JOIN ssmp_core y ON y.a = x.b AND y.g IS NOT DISTINCT FROM x.g
JOIN ssmp_core z ON z.a = x.a AND z.b = y.b AND z.g IS NOT DISTINCT FROM x.g
ORDER BY ALL
