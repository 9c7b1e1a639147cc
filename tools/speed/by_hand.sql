-- The rival: a count of the 10-SGs in the view edges, as an analyst would write it. It chooses
-- nobody and stores nothing.
CREATE TEMP TABLE friendship AS
SELECT DISTINCT least(src, dst) AS low, greatest(src, dst) AS high FROM edges WHERE src <> dst;

CREATE TEMP TABLE few_friends AS
SELECT person
FROM (SELECT low AS person FROM friendship UNION ALL SELECT high FROM friendship)
GROUP BY person
HAVING count(*) <= 10;

CREATE TEMP TABLE closed AS
FROM friendship
WHERE low IN (FROM few_friends) AND high IN (FROM few_friends);

SELECT count(*) AS sgs_before
FROM closed AS ab
JOIN closed AS bc ON bc.low = ab.high
JOIN closed AS ac ON ac.low = ab.low AND ac.high = bc.high;
