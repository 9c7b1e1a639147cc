-- Makes delta_profile. internal/schema says what it holds.
--
-- A triangle is a Δ-SG from the highest degree among its members on, so one join serves every Δ.
CREATE MACRO {{table "delta_profile"}}(edges, max_delta) AS TABLE
WITH ssmp_ties AS (
    SELECT {{if .Group}}coalesce({{.Group}}, group_id){{else if .Grouped}}group_id{{else}}0{{end}} AS g,
        least(src, dst) AS a, greatest(src, dst) AS b
    FROM (FROM query_table(edges)
        {{- if .Grouped}} UNION ALL BY NAME SELECT NULL AS group_id{{with .Group}}, NULL AS {{.}}{{end}} WHERE false{{end}})
    WHERE src <> dst
    GROUP BY ALL{{if .Mutual}} HAVING min(src) <> max(src){{end}}
), ssmp_degrees AS (
    SELECT g, person, count(*) AS degree
    FROM (SELECT g, unnest([a, b]) AS person FROM ssmp_ties)
    GROUP BY g, person HAVING count(*) <= max_delta
), ssmp_core AS (
    SELECT t.g, t.a, t.b, greatest(x.degree, y.degree) AS degree
    FROM ssmp_ties t
    JOIN ssmp_degrees x ON x.person = t.a AND x.g IS NOT DISTINCT FROM t.g
    JOIN ssmp_degrees y ON y.person = t.b AND y.g IS NOT DISTINCT FROM t.g
), ssmp_members AS (
    SELECT x.g, unnest([x.a, x.b, y.b]) AS person, greatest(x.degree, y.degree) AS since
    FROM ssmp_core x
    JOIN ssmp_core y ON y.a = x.b AND y.g IS NOT DISTINCT FROM x.g
    JOIN ssmp_core z ON z.a = x.a AND z.b = y.b AND z.g IS NOT DISTINCT FROM x.g
), ssmp_steps AS (
    SELECT since, sum(places) // 3 AS sgs, count(*) FILTER (WHERE is_first) AS people
    FROM (
        SELECT since, count(*) AS places, since = min(since) OVER (PARTITION BY g, person) AS is_first
        FROM ssmp_members GROUP BY g, person, since
    )
    GROUP BY since
)
SELECT d.range::INTEGER AS delta,
    coalesce(sum(s.sgs) OVER (ORDER BY d.range), 0)::INTEGER AS sgs,
    coalesce(sum(s.people) OVER (ORDER BY d.range), 0)::INTEGER AS people
FROM range(2, max_delta + 1) d
LEFT JOIN ssmp_steps s ON s.since = d.range
ORDER BY 1
