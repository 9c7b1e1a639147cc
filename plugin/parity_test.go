package plugin_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// A class of 40 in circles of four, of whom each names the other three.
const class = "(SELECT i // 3 AS src, i // 12 * 4 + (i // 3 + 1 + i % 3) % 4 AS dst FROM range(120) t(i))"

// panel has a row for each pupil, with two waves side by side, gaps as NaN, a code, and a response's number.
const panel = `CREATE TABLE edges AS SELECT (i + 1)::INTEGER AS id, (p + 1)::SMALLINT AS seat,
		if(p % 7 = 0, 'NaN'::DOUBLE, p // 3 * 3 + (p + 1) % 3 + 1)::DOUBLE AS f1_w1, if(p % 5 = 0, 99, p // 3 * 3 + (p + 2) % 3 + 1) AS f2_w1,
		p // 3 * 3 + (p + 1) % 3 + 1 AS f1_w2, if(p < 15, p // 3 * 3 + (p + 2) % 3 + 1, NULL) AS f2_w2, NULL::BOOLEAN AS f3_w2
	FROM (SELECT i, i * 7 % 30 AS p FROM range(30) t(i));
	CREATE TABLE pupils AS SELECT seat AS student_id, ['f', 'm'][seat % 2 + 1] AS sex, seat % 4 > 0 AS eligible FROM edges;
	CREATE TABLE refusals AS SELECT 2 AS participant_id, 'yes' AS consent UNION ALL SELECT 6, 'no'`

// sameAsSolve is some tables, and the same settings as flags and as arguments.
type sameAsSolve struct {
	tables, flags, arguments string
	codes                    string // of the warnings that both must give
}

const (
	schools     = "group=school;roster=pupils;weight=weight;"
	inSchools   = "group_column := 'school', roster := 'pupils', "
	allowedPair = "(staff.professional_id, roster.participant_id, roster.school) IN (SELECT professional_id, participant_id, school FROM allowed)"
)

func edges(query string) string { return "CREATE TABLE edges AS " + query }

var sameAsSolveCases = map[string]sameAsSolve{
	"columns with suspect names": {threeSchools, "", "", "unused-groups unused-waves weightless-ties"},
	"numbered staff": {threeSchools, "group=school;staff=numbered;unanswered=discount", "group_column := 'school', staff := 'numbered', unanswered := 'discount'",
		"unused-waves weightless-ties unused-capacity"},
	"staff in their own schools": {threeSchools, schools + "staff=team;keep=made", inSchools + "staff := 'team', keep := 'made'",
		"unused-waves weightless-ties roster-nameless off-roster kept-unserved"},
	"pairs who may be linked": {threeSchools, schools + "staff=team;serves=" + allowedPair, inSchools + "staff := 'team', serves := 'allowed'",
		"unused-waves weightless-ties roster-nameless off-roster"},
	"waves": {threeSchools, "group=school;wave-column=term;wave=1;target=50%", "group_column := 'school', wave_column := 'term', wave := 1, target := '50%'",
		"weightless-ties"},
	"a panel": {panel, "nominations=f*_w{wave};missing=99;roster=pupils;declined=refusals;fair-by=sex;floor=20%;delta=2;budget=4",
		"nominations := 'f*_w{wave}', missing := 99, roster := 'pupils', declined := 'refusals', fair_by := 'sex', floor := '20%', delta := 2, budget := 4",
		"contacts-unsorted"},
	"a code, and a response's number": {panel, "nominations=f*_w1;id=id", "nominations := 'f*_w1', id_column := 'id'",
		"better-id missing-codes like-chance"},
	"lists of friends": {edges("SELECT src AS pupil, list(dst::DOUBLE) AS friends FROM " + class + " GROUP BY src"),
		"nominations=friends;fair-by=degree", "nominations := 'friends', fair_by := 'degree'", ""},
	"lists as text": {edges("SELECT 'p' || src AS name, string_agg('p' || dst, '; ' ORDER BY dst) AS friends FROM " + class + " GROUP BY src"),
		"nominations=friends", "nominations := 'friends'", "lists-split"},
	"tick boxes": {edges("SELECT i AS id, i = 2 AS likes_1, i < 2 AS likes_2, i < 3 AS likes_3, i = 3 AS likes_4 FROM range(1, 5) t(i)"),
		"nominations=likes_*", "nominations := 'likes_*'", ""},
	"usual names":         {edges("SELECT src // 20 AS school, dst AS alter, src AS ego FROM " + class), "", "", ""},
	"terms of any name":   {edges("SELECT *, [src] AS tags FROM " + class + ", range(1, 3) t(學期) ORDER BY 學期, src, dst"), "", "", "merged-networks"},
	"one slot of several": {panel, "from=seat;to=f1_w2", "from_column := 'seat', to_column := 'f1_w2'", "further-friends"},
	"25,200 ties sorted by class": {
		edges("SELECT i % 12600 // 3 AS src, i % 12600 // 12 * 4 + (i // 3 + 1 + i % 3) % 4 AS dst, ['7a', '7b'][i // 12600 + 1] AS klas FROM range(25200) t(i)"),
		"", "", "merged-networks"},
}

func TestTheFunctionsGiveTheRowsAndNoticesOfSolve(t *testing.T) {
	t.Parallel()
	for name, c := range sameAsSolveCases {
		t.Run(name, func(t *testing.T) {
			path := newStudy(t, c.tables)
			var codes, facts []string
			for _, n := range solveInto(t, path, "ssmp", requestOf(t, c.flags)).Warnings() {
				codes, facts = append(codes, string(n.Code)), append(facts, n.Facts.String())
			}
			conn := connect(t, open(t, path+"?access_mode=read_only"),
				"CREATE TEMP TABLE run AS FROM ssmp_plan("+strings.TrimSuffix("'edges', "+c.arguments, ", ")+")")
			const warnings = "SELECT coalesce(string_agg(%s, '%s'), '') FROM (SELECT unnest(notices, max_depth := 2) FROM run) WHERE is_warning"
			if got := value(t, conn, fmt.Sprintf(warnings, "code", " ")); got != strings.Join(codes, " ") || !sameWords(got, c.codes) {
				t.Errorf("the functions warn of %q and solve of %q, want %q", got, codes, c.codes)
			}
			said := value(t, conn, fmt.Sprintf(warnings, "text", "\n"))
			for _, fact := range facts {
				if !strings.Contains(fact, "--") && !strings.Contains(said, fact) {
					t.Errorf("solve says %q, and the functions only %q", fact, said)
				}
			}
			if stored := value(t, conn, "SELECT coalesce(summary[1].warnings, '') FROM run"); stored != said || strings.Contains(said, "--") {
				t.Errorf("the summary has the warnings %q, want %q with no flag", stored, said)
			}
			parts := value(t, conn, "SELECT string_agg(table_name) FROM information_schema.tables WHERE table_schema = 'ssmp' AND table_name NOT IN ('history', 'ssmpq_ledger')")
			for part := range strings.SplitSeq(parts, ",") {
				requireSameTable(t, conn, "(SELECT unnest("+part+", max_depth := 2) FROM run)", "ssmp."+part)
			}
		})
	}
}

func sameWords(a, b string) bool {
	return slices.Equal(slices.Sorted(strings.FieldsSeq(a)), slices.Sorted(strings.FieldsSeq(b)))
}

func TestEachFunctionGivesItsPartOfThePlan(t *testing.T) {
	t.Parallel()
	const arguments = "('edges', " + inSchools + "wave_column := 'term', staff := 'team', keep := 'made')"
	conn := connect(t, open(t, ""), threeSchools+"; CREATE TABLE run AS FROM ssmp_plan"+arguments)
	parts := value(t, conn, "SELECT string_agg(column_name) FROM (DESCRIBE run) WHERE column_name NOT IN ('account', 'notices')")
	for part := range strings.SplitSeq(parts, ",") {
		requireSameTable(t, conn, "ssmp_"+part+arguments, "(SELECT unnest("+part+", max_depth := 2) FROM run)")
		if value(t, conn, "SELECT len("+part+") FROM run") == "0" {
			t.Errorf("%s has no rows, which tests too little", part)
		}
	}
}

func TestTheAccountAndNoticesSpeakToTheirHost(t *testing.T) {
	t.Parallel()
	conn := connect(t, open(t, ""), threeSchools+`;
		CREATE TABLE weighed AS SELECT * REPLACE (weight + 40 AS weight) FROM pupils;
		CREATE TABLE dense AS SELECT i % 60 AS src, (i % 60 + hash(i) % 9)::BIGINT % 60 AS dst FROM range(300) t(i)`)
	for query, want := range map[string]string{
		"SELECT warnings FROM ssmp_summary('edges')":                                                "give wave_column := 'term'.",
		"SELECT warnings FROM ssmp_summary('edges', delta := 3)":                                    `give the ties the filter "Tie weight" > 0.`,
		"SELECT ssmpq_answer.warnings FROM ssmpq_internal_plan('Python', 'edges')":                  `give wave_column="term".`,
		"SELECT ssmpq_answer.warnings FROM ssmpq_internal_plan('R', 'edges')":                       `give wave_column = "term".`,
		"SELECT account FROM ssmp_plan('edges', " + inSchools + "seed := 1)":                        "was taken as each person's priority",
		"SELECT warnings FROM ssmp_summary('edges', group_column := 'school', roster := 'weighed')": "such as body weight",
		"SELECT account FROM ssmp_plan('edges', group_column := 'school')":                          "It is optimal",
	} {
		if got := value(t, conn, query); !strings.Contains(got, want) {
			t.Errorf("%s gives %q, want %q", query, got, want)
		}
	}
	unproven := value(t, conn, "SELECT (summary[1].optimal, account) FROM ssmp_plan('dense', delta := 8, budget := 9, algorithm := 'random')")
	if !strings.HasPrefix(unproven, "(false") || strings.Contains(unproven, "It is optimal") {
		t.Errorf("an unproven plan gives %s", unproven)
	}
}

func TestAPackagesStatementsStoreThePlanOnce(t *testing.T) {
	t.Parallel()
	conn := connect(t, open(t, ""), threeSchools+"; CREATE TABLE run AS FROM ssmpq_internal_plan('R', 'edges', "+inSchools+"staff := 'team')")
	stage := value(t, conn, `SELECT string_agg(format('CREATE VIEW ssmpq_part_{0} AS FROM ssmpq_internal_unnest_{0}(''run'', true)', name), ';')
		FROM (SELECT unnest(ssmpq_answer.tables, max_depth := 2) FROM run) WHERE NOT is_view`)
	script := value(t, conn, "SELECT array_to_string(list_transform(ssmpq_answer.statements, lambda s: s.sql), e'\\n;\\n') FROM run")
	script = strings.NewReplacer("{catalog}", "memory", "{schema}", "written").Replace(script)
	if _, err := conn.ExecContext(t.Context(), stage+";"+script); err != nil {
		t.Fatal(err)
	}
	for _, part := range []string{"participants", "caseloads", "limits"} {
		requireSameTable(t, conn, "written."+part, "ssmpq_internal_unnest_"+part+"('run', true)")
	}
	guard, _, _ := strings.Cut(script, "\n;\n")
	if _, err := conn.ExecContext(t.Context(), guard); err == nil || !strings.Contains(err.Error(), "written already holds a plan") {
		t.Errorf("writing again gives %v", err)
	}
}
