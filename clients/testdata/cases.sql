-- Simulated tables, from which each case of cases_test.go picks its own. Two schools number their pupils alike.
CREATE TEMP TABLE answers AS
SELECT school, wave, id::INTEGER AS id,
    (id // 3 * 3 + (id + 1) % 3)::INTEGER AS friend1,
    if((id + wave) % 7 = 0, 99, id // 3 * 3 + (id + 2) % 3)::INTEGER AS friend2,
    if(id % 4 = wave, (id + 3 + length(school)) % 60, NULL)::INTEGER AS friend3
FROM range(60) AS pupils(id), (VALUES ('Hill'), ('Lakeside')) AS schools(school), (VALUES (1), (2)) AS waves(wave)
WHERE id % 20 <> 9 + wave;

CREATE TEMP TABLE ties AS
SELECT school, wave, id AS src, dst FROM answers, unnest([friend1, friend2, friend3]) AS friends(dst) WHERE dst < 99;

CREATE TEMP TABLE class AS SELECT src, dst FROM ties WHERE school = 'Hill' AND wave = 1;

CREATE TEMP TABLE pupils AS
SELECT school, id::INTEGER AS id, id % 5 > 0 AS eligible, if(id < 18, 'f', 'm') AS sex
FROM range(62) AS pupils(id), (VALUES ('Hill'), ('Lakeside')) AS schools(school);

CREATE TEMP TABLE team(professional_id, school, capacity) AS
VALUES ('Chen', 'Hill', 6), ('Chen', 'Lakeside', 6), ('Diaz', 'Lakeside', NULL), ('Eze', 'Hill', 4), ('Fox', 'Hill', 9);
