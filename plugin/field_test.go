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

func TestTheFieldsArgumentsEqualTheFlags(t *testing.T) {
	t.Parallel()
	const grouped = "group=school;roster=pupils;eligible=eligible;weight=weight;"
	const pairs = "(staff.professional_id, roster.participant_id, roster.school) IN (SELECT professional_id, participant_id, school FROM allowed)"
	cases := []struct{ schema, flags, arguments string }{
		{"plain", "", ""},
		{"numbered_staff", "roster=enrolled;staff=numbered", ", roster := 'enrolled', staff := 'numbered'"},
		{"absent", "group=school;unanswered=discount;target=50%", ", group_column := 'school', unanswered := 'discount', target := '50%'"},
		{"own_schools", grouped + "staff=team;keep=made", ", group_column := 'school', roster := 'pupils', staff := 'team', keep := 'made'"},
		{"pairs", grouped + "staff=team;serves=" + pairs, ", group_column := 'school', roster := 'pupils', staff := 'team', serves := 'allowed'"},
	}
	path := newStudy(t, threeSchools)
	for _, c := range cases {
		solveInto(t, path, c.schema, requestOf(t, c.flags))
	}
	conn := connect(t, open(t, path+"?access_mode=read_only"), "")
	for _, c := range cases {
		for _, table := range tables {
			requireSameTable(t, conn, "ssmp_"+table+"('edges'"+c.arguments+")", c.schema+"."+table)
		}
	}
	if warnings := value(t, conn, "SELECT warnings FROM plain.summary"); strings.Count(warnings, "column") < 3 {
		t.Errorf("the study earns too few warnings to test them:\n%s", warnings)
	}
}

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
		{"SELECT 1 AS id", "roster := 'x'", `roster needs a column "participant_id", and x has only "id"`},
		{"FROM enrolled", "roster := 'x', group_column := 'school'", `roster needs a column "school"`},
		{"FROM enrolled WHERE false", "roster := 'x'", "has no rows: check roster"},
		{"FROM pupils", "roster := 'x'", "or give group_column if IDs restart"},
		{"SELECT 1 AS participant_id, 2 AS eligible", "roster := 'x'", `"2" in its column eligible`},
		{"SELECT 1 AS participant_id, 'NaN'::DOUBLE AS weight", "roster := 'x'", "the roster's weight is NULL for 1 person"},
		{"SELECT 1 AS participant_id, 'high' AS weight", "roster := 'x'", `"high" in its column weight`},
		{"SELECT 1 AS professional_id, -1 AS capacity", "staff := 'x'", "staff gives professional 1 a capacity"},
		{"FROM team", "staff := 'x', professionals := 2", "staff stands in place of professionals"},
		{"SELECT 1 AS professional_id", "keep := 'x'", `keep needs a column "participant_id"`},
		{"SELECT 1 AS professional_id, 999 AS participant_id", "keep := 'x'", "keep has a link to 999"},
		{"FROM allowed", "serves := 'x'", "it needs staff"},
		{"FROM allowed WHERE false", "serves := 'x', staff := 'team'", "serves matches no pair"},
		{"SELECT 1", "group_column := 'site'", "name the right one with group_column"},
		{"SELECT 1", "group_column := 'SRC'", "from_column and group_column are both"},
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

func TestUnusedColumnsAreJudgedByTheirCellsAsInSolve(t *testing.T) {
	t.Parallel()
	const class = "(SELECT i // 3 AS src, i // 12 * 4 + (i // 3 + 1 + i % 3) % 4 AS dst FROM range(120) t(i))"
	for edges, want := range map[string]string{
		"SELECT *, [src] AS tags FROM " + class + ", range(1, 3) t(學期) ORDER BY 學期, src, dst": "the same IDs stand under several",
		"SELECT *, src // 20 AS school FROM " + class:                                         "none",
	} {
		path := newStudy(t, "CREATE TABLE edges AS "+edges)
		solveInto(t, path, "ssmp", plan.Defaults())
		conn := connect(t, open(t, path+"?access_mode=read_only"), "")
		requireSameTable(t, conn, "ssmp_summary('edges')", "ssmp.summary")
		if got := value(t, conn, "SELECT coalesce(warnings, 'none') FROM ssmp.summary"); !strings.Contains(got, want) {
			t.Errorf("%s earns the warnings %q, want %q", edges, got, want)
		}
	}
}
