-- Whether a column's commonest value in the panel is zero, and whether it has just one other.
SELECT coalesce(try_cast(first(value ORDER BY n DESC, value)::VARCHAR AS DOUBLE) = 0, false) AS is_zero, count(*) <= 2 AS is_binary
FROM (SELECT {{ident .}} AS value, count(*) AS n FROM {{table "panel"}} WHERE {{ident .}} IS NOT NULL GROUP BY 1)
