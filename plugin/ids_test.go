package plugin_test

import (
	"fmt"
	"strings"
	"testing"

	"ssmpq/internal/column"
)

// Each pair of types gives the IDs, in the type, that solve's own SQL gives.
func TestIDsFollowTheRuleOfSolve(t *testing.T) {
	t.Parallel()
	types := []string{"UTINYINT", "INTEGER", "UBIGINT", "FLOAT", "DOUBLE", "DECIMAL(9,2)", "VARCHAR", "ENUM('1', '2', '3', '4')"}
	conn := connect(t, open(t, ""), "")
	for _, from := range types {
		for _, to := range types {
			common := column.CommonIDType(from, to)
			ties := fmt.Sprintf("WITH e AS (SELECT a::%s AS src, b::%s AS dst FROM (VALUES ('1', '2'), ('2', '3'), ('3', '1'), ('4', NULL)) t(a, b)) ", from, to)
			want := "SELECT " + column.CastID("src", from, common) + " AS id FROM e UNION SELECT " + column.CastID("dst", to, common) + " FROM e"
			if column.IsEnum(common) {
				want = "SELECT id::VARCHAR AS id FROM (" + want + ")"
			}
			const shown = "SELECT (any_value(typeof(id)), list(id ORDER BY id)) FROM (%s) t(id) WHERE id IS NOT NULL"
			got := value(t, conn, ties+fmt.Sprintf(shown, "SELECT participant_id FROM ssmp_participants('e')"))
			if want := value(t, conn, ties+fmt.Sprintf(shown, want)); got != want {
				t.Errorf("%s and %s give %s, want %s", from, to, got, want)
			}
		}
	}
}

func TestGoSpellsALabelAsSQLDoes(t *testing.T) {
	conn := connect(t, open(t, ""), "")
	for sqlType, values := range map[string]string{
		"DOUBLE":        "'7', '-0.0', '4.5', '1e-7', '-inf', '1e17', '1e20', '1e300', 'inf', 'nan', NULL",
		"FLOAT":         "'7', '0.1', '1e20', 'nan'",
		"DECIMAL(38,2)": "'100', '4.5', '-0.5', '0', '123456789012345678901234567890.01'",
		"DECIMAL(9,0)":  "'100'",
		"DATE":          "'2024-01-01'",
	} {
		cells := fmt.Sprintf("WITH e AS (SELECT unnest([%s])::%s AS src, NULL::VARCHAR AS dst) ", values, sqlType)
		const labels = "SELECT list(id ORDER BY id) FROM (SELECT %s AS id FROM %s) WHERE id IS NOT NULL"
		got := value(t, conn, cells+fmt.Sprintf(labels, "participant_id", "ssmp_participants('e')"))
		if want := value(t, conn, cells+fmt.Sprintf(labels, column.LabelText("src", sqlType), "e")); got != want {
			t.Errorf("%s gives %s, want %s", sqlType, got, want)
		}
	}
}

func TestALabelThatTheResultsWouldChangeIsRefused(t *testing.T) {
	conn := connect(t, open(t, ""), "CREATE TABLE e(src, dst, school) AS VALUES (1, 2, 7), (2, 3, 7), (3, 1, 7)")
	const roster = "WITH r(participant_id, school) AS (VALUES ('1', '7'), ('NA', ''), (%s)) FROM ssmp_summary('e', roster := 'r', group_column := 'school')"
	for query, want := range map[string]string{
		"WITH f AS (SELECT src, dst + 1.5::DOUBLE AS dst FROM e) FROM ssmp_summary('f')": "the ID 2.5 is not a whole number",
		fmt.Sprintf(roster, "'002', '7'"):                                                `"002", which does not fit the type INTEGER of the IDs`,
		fmt.Sprintf(roster, "'9999999999', '7'"):                                         `"9999999999", which does not fit`,
		fmt.Sprintf(roster, "'2', 'Lake'"):                                               `"Lake", which does not fit the type INTEGER of the groups`,
	} {
		if _, err := conn.ExecContext(t.Context(), query); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want an error with %s", query, err, want)
		}
	}
	if got := value(t, conn, "SELECT participants FROM ("+fmt.Sprintf(roster, "'4', '7'")+")"); got != "4" {
		t.Errorf("a roster of text that fits gives %s people, want 4", got)
	}
}

// Go decides which labels a type can hold, and must agree with DuckDB's casts.
func TestALabelFitsIfItSurvivesACast(t *testing.T) {
	t.Parallel()
	conn := connect(t, open(t, ""), "")
	for sqlType, labels := range map[string][]string{
		"TINYINT":      {"1", "-128", "128"},
		"USMALLINT":    {"1", "65535", "-1"},
		"FLOAT":        {"1", "0.1", "16777217"},
		"DECIMAL(4,2)": {"1", "99.50", "100", "1.5"},
		"UUID":         {"00000000-0000-0000-0000-00000000000a", "00000000-0000-0000-0000-00000000000A"},
		"DATE":         {"2024-01-01", "2024-02-30", "2024-2-3"},
	} {
		for _, label := range labels {
			survives := fmt.Sprintf("SELECT (%s) IS NOT DISTINCT FROM '%s'", column.LabelText("try_cast('"+label+"' AS "+sqlType+")", sqlType), label)
			_, err := conn.ExecContext(t.Context(), fmt.Sprintf(`WITH e AS (SELECT '%s'::%s AS src, src AS dst), r AS (SELECT DISTINCT unnest(['%[1]s', '%[3]s']) AS id)
				FROM ssmp_participants('e', roster := 'r')`, labels[0], sqlType, label))
			if fits := value(t, conn, survives) == "true"; fits != (err == nil) || err != nil && !strings.Contains(err.Error(), "does not fit") {
				t.Errorf("%s as %s: DuckDB says %t, and the function gives %v", label, sqlType, fits, err)
			}
		}
	}
}
