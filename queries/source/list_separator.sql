-- The separator, if any, with which a nomination table lists several friends in one cell, as
-- Google Forms and Qualtrics do. It is in nobody's own ID, and most of what it parts are IDs.
WITH
    ssmpq_answers AS (SELECT {{.Own}} AS own, {{.Named}} AS named FROM {{.Table}}),
    ssmpq_people AS (SELECT DISTINCT trim(own) AS id FROM ssmpq_answers WHERE own IS NOT NULL),
    ssmpq_cells AS (SELECT DISTINCT trim(unnest(named)) AS cell FROM ssmpq_answers),
    ssmpq_separators (separator, preference) AS (VALUES (chr(10), 1), (';', 2), ('|', 3), (',', 4), (' ', 5)),
    ssmpq_parts AS (
        SELECT separator, preference, cell, trim(unnest(string_split(cell, separator)), ' []''"') AS part
        FROM ssmpq_cells, ssmpq_separators
        WHERE contains(cell, separator)
            AND separator NOT IN (SELECT separator FROM ssmpq_separators, ssmpq_people WHERE contains(id, separator))
    )
SELECT separator, min(cell)
FROM ssmpq_parts
WHERE part <> ''
GROUP BY separator, preference
HAVING avg((part IN (FROM ssmpq_people) OR regexp_full_match(part, '\d+') AND separator <> ' ')::INTEGER) > 0.5
    -- 1001,0 is one number with a decimal comma.
    AND NOT bool_and(regexp_full_match(cell, '\d+,0+'))
ORDER BY preference
LIMIT 1
