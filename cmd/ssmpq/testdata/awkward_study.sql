-- A simulated study of 120 people in two schools, whose names and IDs look like code.
CREATE TEMP MACRO noise(x) AS hash(x) / 18446744073709551616.0 - 0.5;
CREATE TEMP TABLE people AS
SELECT n, if(n < 60, 'north', '@south') AS school, n // 3 AS circle,
    coalesce(['<script>alert(1)</script>', '=1+1', '''quoted', '007', '-5', '</title></svg><img src=x>'][n % 60 + 1], 'p' || n % 60) AS id
FROM range(120) t(n);

CREATE TABLE ties AS
SELECT a.school, a.id AS src, b.id AS dst FROM people a JOIN people b ON a.circle = b.circle AND a.n < b.n;

CREATE TABLE scores AS
SELECT school, id, week AS "第几周 week", if(circle % 2 = 0, '对照', '=Exp') AS arm,
    if(n % 17 = 3 AND week = 2, NULL,
       20 + 8 * noise(n) + week * (2 * noise(n + 1000) - circle % 2) + 3 * noise(n * 10 + week + 5000)) AS "mood ""q"") ; stop('x') #",
    noise(n + 2000) > 0 AS "class",
    100000 * (n % 3) AS dose,
    DATE '2025-01-06' + (7 * week + n % 5)::INTEGER AS seen,
    (n / 7)::DECIMAL(6, 2) AS fee,
    9007199254740993 + n AS card,
    if(n % 4 = 0, 'a', 'b')::ENUM('b', 'a') AS "=kind"
FROM people, range(4) w(week);
