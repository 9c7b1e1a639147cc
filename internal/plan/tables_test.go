package plan_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/plan"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// At Δ = 3, Hill has four people who are all friends, and each need one link. Lake has the triangle a, b, c, in which
// a needs one link and the others two, and the triangle x, y, z, who need two. All figures were worked out by hand.
const twoSchools = `CREATE TABLE ties AS
SELECT school, pair[1] AS src, pair[2] AS dst FROM (
	SELECT 'Hill' AS school, unnest(['pq', 'pr', 'ps', 'qr', 'qs', 'rs']) AS pair UNION ALL
	SELECT 'Lake', unnest(['ab', 'bc', 'ca', 'ad', 'xy', 'yz', 'zx']));
CREATE VIEW both_ways AS FROM ties UNION ALL SELECT school, dst, src FROM ties`

type fixture struct {
	*testing.T
	db *duck.DB
}

func newFixture(t *testing.T) fixture {
	db, err := duck.Open(t.Context(), duck.Options{})
	f := fixture{t, db}
	f.must(err)
	t.Cleanup(func() { db.Close() })
	f.must(db.Exec(t.Context(), twoSchools))
	return f
}

func (f fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

// try plans by school at Δ = 3. Each setting is "name=value".
func (f fixture) try(source string, settings ...string) (*plan.Result, error) {
	f.Helper()
	request := plan.Defaults()
	request.Network.Source, request.Network.Group, request.Delta = source, "school", 3
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		table := request.Table()
		f.must(table[slices.IndexFunc(table, func(s plan.Setting) bool { return s.Flag == name })].Value.Set(value))
	}
	request.Network.KeepRoster = request.Field.NeedsRoster()
	study, err := sqlsrc.ReadStudy(f.Context(), f.db, request.Network)
	f.must(err)
	field, err := study.ReadField(f.Context(), f.db, request.Network, request.Field)
	f.must(err)
	result, err := plan.Make(f.Context(), study.Network, field, request)
	if err != nil {
		return nil, err
	}
	return result, plan.AddContext(f.Context(), result, request)
}

// solve stores the plan too.
func (f fixture) solve(source string, settings ...string) *plan.Result {
	f.Helper()
	result, err := f.try(source, settings...)
	f.must(err)
	s, err := store.Open(f.Context(), f.db, "ssmp", "")
	f.must(err)
	f.must(s.Replace(f.Context(), func(c *store.Change) error { return c.SavePlan(f.Context(), result) }))
	return result
}

// expect compares a query's rows, in their order, with "-" for NULL.
func (f fixture) expect(query string, rows ...string) {
	f.Helper()
	var got string
	const asText = "SELECT coalesce(string_agg(concat_ws(' ', *COLUMNS(*)), '; '), '') " +
		"FROM (SELECT coalesce(COLUMNS(*)::VARCHAR, '-') FROM ("
	f.must(f.db.QueryRow(f.Context(), asText+query+"))").Scan(&got))
	if want := strings.Join(rows, "; "); got != want {
		f.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}

func TestAPlanExplainsItsChoices(t *testing.T) {
	f := newFixture(t)
	f.solve("ties", "budget=3", "fair-by=nullif(degree <= 2, true)")
	f.expect("SELECT group_id, certain FROM ssmp.recipients ORDER BY ALL", "Hill false", "Hill false", "Lake true")
	f.expect(`SELECT group_id, stands_in_for IN (SELECT participant_id FROM ssmp.recipients), rank, links, sgs_gain
		FROM ssmp.reserves ANTI JOIN ssmp.recipients USING (group_id, participant_id) ORDER BY ALL`,
		"Hill true 1 1 1", "Hill true 1 1 1", "Hill true 2 1 1", "Hill true 2 1 1", "Lake - 1 2 1")
	f.expect("FROM ssmp.fairness",
		"degree 1 1 0 0 - 0 0", "degree 2 5 5 2 0.4 0 0", "degree 3 5 13 13 1.0 3 3",
		"group Hill 4 12 12 1.0 2 2", "group Lake 7 6 3 0.5 1 1",
		"fair_by false 5 13 13 1.0 3 3", "fair_by - 6 5 2 0.4 0 0")
	f.expect("SELECT floor, floor_cost, sgs_in_arm FROM ssmp.summary", "- - -")
}

func TestAFloorIsStoredWithItsCost(t *testing.T) {
	f := newFixture(t)
	const summary = "SELECT floor, floor_cost, sgs_removed, links, optimal FROM ssmp.summary"
	f.solve("ties", "budget=3", "fair-by=degree", "floor=max") // one of Hill's four, and one of x, y and z
	f.expect(summary, "0.6 1.0 4 3 true")
	f.expect("SELECT bool_and(certain) FILTER (group_id = 'Lake') FROM ssmp.recipients", "false")
	f.solve("ties", "target=50%", "floor=50%") // the groups are the schools, and one link in Hill would meet the target
	f.expect(summary, "0.5 1.0 4 2 true")
	f.solve("ties", "budget=1", "floor=max")
	f.expect(summary, "0.0 0.0 3 1 true")
}

func TestAFloorOutOfReachNamesTheHighestAndTheCause(t *testing.T) {
	f := newFixture(t)
	for want, settings := range map[string][]string{
		"can be met is 50%. Give --floor max, or raise --budget":    {"budget=3", "floor=51%"},
		"can be met is 50%. Give --floor max, or leave out Lake by": {"professionals=1", "floor=60%"},
	} {
		if _, err := f.try("ties", settings...); !errors.Is(err, solver.ErrFloorOutOfReach) ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v", settings, err)
		}
	}
	if _, err := f.try("ties", "group=", "floor=10%"); err == nil || !strings.Contains(err.Error(), "needs groups") {
		t.Errorf("a floor with no groups: %v", err)
	}
	if result := f.solve("ties", "fair-by=NULL", "floor=10%"); !result.Notices.Has("floor-for-nobody") {
		t.Errorf("a floor for nobody gave the notices %v", result.Notices)
	}
}

// In wave 2, a has a fourth friend, x names nobody, and p and q are no longer friends. In wave 3, Hill is gone.
func TestPersistenceFollowsThoseWhoAnswered(t *testing.T) {
	f := newFixture(t)
	const waves = `SELECT *, 1 AS wave FROM both_ways UNION ALL VALUES ('Lake', 'a', 'e', 2)
		UNION ALL SELECT *, 2 FROM both_ways WHERE src <> 'x' AND src || dst NOT IN ('pq', 'qp')
		UNION ALL SELECT *, 3 FROM ties WHERE school = 'Lake'`
	f.solve(waves, "wave-column=wave")
	f.expect("FROM ssmp.persistence", "2 5 2", "3 2 2")
	f.solve(waves, "wave-column=wave", "wave=2")
	f.expect("FROM ssmp.persistence", "3 1 1")
	f.solve("ties")
	f.expect("SELECT count(*) FROM duckdb_tables() WHERE table_name = 'persistence'", "0")
}

func TestUnderMutualTiesNamingSomeoneAbsentMakesASubgroupUnsure(t *testing.T) {
	f := newFixture(t)
	f.solve("FROM both_ways WHERE src <> 'd'", "ties=mutual")
	f.expect("SELECT unanswered, sgs_unsure FROM ssmp.summary", "1 1")
	f.solve("FROM both_ways WHERE src <> 'd'")
	f.expect("SELECT unanswered, sgs_unsure FROM ssmp.summary", "1 0")
}

func TestTheMacrosReadTiesAsThePlanDid(t *testing.T) {
	f := newFixture(t)
	f.must(f.db.Exec(t.Context(), `CREATE TABLE named AS
		FROM both_ways WHERE src || dst <> 'qp' UNION ALL SELECT 'Dale', src, dst FROM both_ways WHERE school = 'Lake';
		CREATE VIEW renamed AS SELECT school AS group_id, src, dst FROM named`))
	for ties, want := range map[string]string{"any": "8", "mutual": "6"} {
		f.solve("named", "ties="+ties)
		f.expect(`SELECT sgs_before FROM ssmp.summary UNION ALL SELECT count(*) FROM ssmp.delta_subgroups(named, 3)
			UNION ALL SELECT count(*) FROM ssmp.delta_subgroups(renamed, 3) UNION ALL SELECT max(sgs) FROM ssmp.delta_profile(named, 3)`,
			want, want, want, want)
	}
}

func TestSomeoneWhoDeclinedAndKeepsALinkIsNamedAndMarked(t *testing.T) {
	f := newFixture(t)
	const person = "SELECT 1 AS professional_id, 'Lake' AS school, 'a' AS participant_id"
	result := f.solve("ties", "keep="+person, "declined="+person+" UNION ALL SELECT 1, 'Lake', 'x'")
	if warnings := strings.Join(result.Notices.Strings(), "\n"); !strings.Contains(warnings, "list: a in Lake. ") {
		t.Errorf("the warnings are: %s", warnings)
	}
	f.expect("SELECT participant_id, role FROM ssmp.participants WHERE declined ORDER BY ALL", "a recipient", "x peer")
}

// Hill has no staff, Lake too few for x, y and z, and Dale one professional with no room.
func TestLimitsAreInOrderOfGain(t *testing.T) {
	f := newFixture(t)
	const staff = "staff=FROM (VALUES ('Chen', 9, 'Lake'), ('Diaz', 0, 'Dale')) AS staff(professional_id, capacity, school)"
	const dale = "FROM ties UNION ALL SELECT 'Dale', src, dst FROM ties WHERE src IN ('a', 'b', 'c')"
	f.solve(dale, staff)
	f.expect("SELECT cause, sgs, sgs_gain, group_id, place, professional_id FROM ssmp.limits",
		"unserved 4 4 Hill Hill -", "understaffed 1 1 Lake Lake -", "capacity 1 1 - - Diaz")
	f.solve(dale, staff, "budget=1") // which a in Lake has, until one of Hill's four could
	f.expect("SELECT cause, sgs_gain FROM ssmp.limits", "unserved 2", "capacity 1", "understaffed 0")
}
