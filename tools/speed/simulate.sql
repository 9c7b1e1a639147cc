-- A simulated network for timing: simulated(people, ties) has about that many rows of src and dst.
--
-- People sit in cliques of five that have lost two fifths of their ties; these make the Δ-SGs. The
-- other ties join people by a heavy-tailed popularity, and pass over the last quarter, who so keep
-- few friends. IDs are sparse, the rows are shuffled, and some repeat or name one person twice.
CREATE TEMP MACRO draw(what, purpose) AS (hash(hash(what) // 16 + purpose) % 1000000007) / 1000000007;
CREATE TEMP MACRO popular(people, u) AS floor(people * 0.75 * u * u * sqrt(u))::BIGINT;
CREATE TEMP MACRO label(person) AS (person * 48271 + 12345) % 2147483647 * 401;

CREATE TEMP MACRO simulated(people, ties) AS TABLE
SELECT label(a) AS src, label(b) AS dst
FROM (
    SELECT n // 25 * 5 + n % 25 // 5 AS a, n // 25 * 5 + n % 5 AS b, n
    FROM range(people // 5 * 25) AS pair(n)
    WHERE n % 25 // 5 < n % 5 AND draw(n, 1) < 0.6
    UNION ALL
    SELECT popular(people, draw(n, 2)), popular(people, draw(n, 3)), -1 - n
    FROM range(greatest(0, ties - people * 6 // 5)) AS far(n)
)
ORDER BY hash(n);
