package plugin_test

import (
	"strings"
	"testing"

	"ssmpq/internal/plan"
)

// threeSchools has absent pupils, pupils off the roster, gaps, and columns that earn a warning.
const threeSchools = `
	CREATE TABLE edges AS
	SELECT i // 3 % 60 AS src, (i // 12 % 15 * 4 + hash(i) % 4)::BIGINT AS dst, ['Hill', 'Lake', 'Moor'][i // 180 + 1] AS school,
		i % 2 AS term, i % 50 AS "Tie weight"
	FROM range(540) t(i) WHERE i // 3 % 11 <> 0;
	CREATE TABLE pupils AS
	SELECT ['Hill', 'Lake', 'Moor'][i // 62 + 1] AS school, (i % 62)::DOUBLE AS participant_id,
		CASE WHEN i % 7 > 0 THEN i % 5 > 0 END AS eligible, i % 9 / 4 AS weight
	FROM range(186) t(i) WHERE i <> 5;
	INSERT INTO pupils VALUES ('Hill', 'NaN', true, 1);
	CREATE TABLE enrolled AS SELECT DISTINCT participant_id::SMALLINT AS participant_id FROM pupils WHERE participant_id < 50;
	CREATE TABLE team(professional_id, school, capacity) AS
	VALUES ('Chen', 'Hill', 6), ('Chen', 'Lake', 6), ('Diaz', 'Lake', NULL), ('Eze', 'Hill', 4), ('Fox', 'Hill', 3), ('Gil', 'Lake', 5);
	CREATE TABLE numbered AS SELECT (10 * i)::SMALLINT AS professional_id, 3 AS max_links FROM range(1, 5) t(i);
	CREATE TABLE allowed AS
	SELECT DISTINCT professional_id, participant_id, pupils.school FROM team, pupils
	WHERE hash(professional_id, participant_id, pupils.school) % 3 > 0 AND participant_id < 62;
	CREATE TABLE made(professional_id, group_id, participant_id) AS VALUES ('Chen', 'Hill', 1), ('Eze', 'Moor', 2)`

func requestOf(t *testing.T, flags string) plan.Request {
	t.Helper()
	request := plan.Defaults()
	for flag := range strings.SplitSeq(flags, ";") {
		name, text, _ := strings.Cut(flag, "=")
		for _, s := range request.Table() {
			if s.Flag != name {
				continue
			}
			if err := s.Value.Set(text); err != nil {
				t.Fatal(err)
			}
		}
	}
	return request
}

func TestAWrongTableIsRefusedByItsArgument(t *testing.T) {
	t.Parallel()
	conn := connect(t, open(t, ""), threeSchools)
	for _, c := range []struct{ table, arguments, want string }{
		{"SELECT 'a' AS p, 'b' AS q", "roster := 'x'", `give id_column one of "p" and "q"`},
		{"FROM enrolled", "roster := 'x', group_column := 'school'", `the roster x has no column "school", which group_column needs`},
		{"FROM enrolled WHERE false", "roster := 'x'", "has no rows: check roster"},
		{"FROM pupils", "roster := 'x'", "or give group_column if IDs restart"},
		{"SELECT 1 AS participant_id, 2 AS eligible", "roster := 'x'", `"2" in its column eligible`},
		{"SELECT 1 AS participant_id, 'NaN'::DOUBLE AS weight", "roster := 'x'", "the roster's weight is NULL for 1 person"},
		{"SELECT 1 AS participant_id, 'high' AS weight", "roster := 'x'", `"high" in its column weight`},
		{"SELECT 1 AS professional_id, -1 AS capacity", "staff := 'x'", "staff gives professional 1 a capacity"},
		{"FROM team", "staff := 'x', professionals := 2", "staff stands in place of professionals"},
		{"SELECT 1 AS professional_id", "keep := 'x'", "keep: cannot tell which column of x holds"},
		{"SELECT 1 AS professional_id, 999 AS participant_id", "keep := 'x'", "keep has a link to 999"},
		{"FROM allowed", "serves := 'x'", "it needs staff"},
		{"FROM allowed WHERE false", "serves := 'x', staff := 'team'", "serves matches no pair"},
		{"SELECT 1", "group_column := 'site'", `has no column "site": give group_column one of`},
		{"SELECT 1", "group_column := 'SRC'", "already has another part to play"},
		{"SELECT 1", "strict := true", "strict allows no warning"},
		{"SELECT 1", "group_column := NULL", "group_column is NULL"},
		{"SELECT 1", "staff := NULL", "staff is NULL"},
		{"SELECT 1", "unanswered := 'drop'", `unanswered cannot be "drop"`},
	} {
		_, err := conn.ExecContext(t.Context(), "WITH x AS ("+c.table+") FROM ssmp_assignments('edges', "+c.arguments+")")
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s over %s gives %v, want an error with %s", c.arguments, c.table, err, c.want)
		}
	}
}
