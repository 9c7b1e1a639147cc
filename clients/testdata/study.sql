-- Simulated ties, with more people than fit in one of DuckDB's vectors.
CREATE TABLE integers AS
SELECT nullif(i // 3, 77)::INTEGER AS src, (i // 12 * 4 + hash(i) % 4)::INTEGER AS dst FROM range(9000) t(i);
CREATE TABLE texts AS SELECT 'élève numéro ' || src AS src, 'élève numéro ' || dst AS dst FROM integers;
CREATE TABLE uuids AS SELECT md5(src::VARCHAR)::UUID AS src, md5(dst::VARCHAR)::UUID AS dst FROM integers;
CREATE TABLE decoy AS FROM integers LIMIT 1;

CREATE TABLE schools AS
SELECT src % 100 AS src, dst % 100 AS dst, ['Hill', 'Lake'][src // 100 + 1] AS school FROM integers WHERE src < 200 AND src % 9 > 0;
CREATE TABLE pupils AS
SELECT ['Hill', 'Lake'][i // 100 + 1] AS school, i % 100 AS participant_id, i % 5 > 0 AS eligible, i % 7 AS weight FROM range(200) t(i);
CREATE TABLE team(professional_id, school, capacity) AS
VALUES ('Chen', 'Hill', 6), ('Chen', 'Lake', 6), ('Diaz', 'Lake', NULL), ('Eze', 'Hill', 4);
CREATE TABLE made(professional_id, school, participant_id) AS VALUES ('Chen', 'Hill', 1);
