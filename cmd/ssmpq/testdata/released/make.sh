#!/bin/sh
# Keeps a small simulated study, as the ssmpq on the PATH writes it, in VERSION.duckdb.gz, and what
# its tables, views and macros answer in VERSION.txtar. Run it once for a release; never remake one.
set -eu
kept=$(cd "$(dirname "$0")" && pwd)/$(ssmpq --version | cut -d ' ' -f 3)
if [ -e "$kept.txtar" ]; then
  echo "$kept.txtar is already there" >&2
  exit 1
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

ssmpq sql "
CREATE TABLE edges AS
SELECT school, wave, 'p' || src AS src, 'p' || src // 4 * 4 + (hash(school, wave, src, k) % 4)::INTEGER AS dst
FROM (VALUES ('north'), ('south')) s(school), range(1, 3) w(wave), range(12) p(src), range(3) n(k);
CREATE TABLE scores AS
SELECT school, 'p' || id AS id, week, (hash(school, id) % 20 + hash(school, id, week) % 9)::INTEGER AS mood
FROM (VALUES ('north'), ('south')) s(school), range(12) p(id), range(3) w(week);
CREATE TABLE pupils AS SELECT school, id, mood FROM scores WHERE week = 0;
CREATE TABLE staff (professional_id, capacity, school) AS
VALUES ('Chen', 3, 'north'), ('Chen', 3, 'south'), ('Okafor', NULL, 'north'), ('Silva', 2, 'south')"
ssmpq randomize edges --group school --wave-column wave
ssmpq sweep edges --group school --wave-column wave --delta 2..3
ssmpq solve edges --group school --wave-column wave --arm Exp --budget 6 --simulated \
  --roster pupils --weight mood --staff staff --unanswered discount \
  --keep "SELECT 'Okafor' AS professional_id, group_id, participant_id FROM ssmp.arms WHERE arm = 'Exp' ORDER BY ALL LIMIT 1" \
  --declined "FROM pupils WHERE id = 'p5'" --fair-by school --floor max
ssmpq survey scores --scores mood --cutoff mood=14 --wave-times 1=0,2=2 --withdrawn "FROM pupils WHERE id = 'p7'"
ssmpq model --adjust baseline
ssmpq power edges --group school --wave-column wave --budget 6 --trials 10 --effect 0.5

{
  ssmpq sql --format csv "
    SELECT 'FROM ' || table_schema || '.' || table_name || ' ORDER BY ALL' FROM information_schema.tables ORDER BY 1" | tail -n +2
  echo "WITH e AS (FROM edges WHERE wave = 1 AND school = 'north') FROM ssmp.delta_subgroups('e', 4) ORDER BY ALL"
  echo "WITH e AS (FROM edges WHERE wave = 1 AND school = 'north') FROM ssmp.delta_profile('e', 4) ORDER BY ALL"
} | while read -r query; do
  echo "-- $query --"
  ssmpq sql --format csv "$query"
done >"$kept.txtar"
gzip -9 -n <ssmpq.duckdb >"$kept.duckdb.gz"
