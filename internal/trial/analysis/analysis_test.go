package analysis

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ssmpq/internal/trial/cells"
)

const people, weeks = 60, 3

// trial is a panel in which Exp gains 4 points after week 0. Its clusters have five people each.
func trial() Input {
	random := rand.New(rand.NewPCG(1, 1))
	column := func(name, sqlType string, value func(person, week int) any) *cells.Column {
		return cells.Texts(name, people*weeks, func(row int) string { return fmt.Sprint(value(row/weeks, row%weeks)) }).As(sqlType)
	}
	return Input{
		Design: Design{
			Time: "week", Person: "participant_id", Scores: []string{"mood"}, Arms: []string{"Ctrl", "Exp"},
			Times: []string{"0", "1", "2"}, Numbers: []string{"0", "1", "2"}, Baseline: "0",
		},
		Panel: cells.NewTable("the panel",
			column("participant_id", "INTEGER", func(p, _ int) any { return p }),
			column("week", "INTEGER", func(_, week int) any { return week }),
			column("arm", "VARCHAR", func(p, _ int) any { return []string{"Ctrl", "Exp"}[p/5%2] }),
			column("cluster_id", "INTEGER", func(p, _ int) any { return p/5 + 1 }),
			column("sgs_before", "INTEGER", func(p, _ int) any { return p % 2 }),
			column("sgs_after", "INTEGER", func(p, _ int) any { return p % 3 / 2 }),
			column("mood", "DOUBLE", func(p, week int) any { return float64(p%7+p%4*week-4*(p/5%2)*min(week, 1)) + random.NormFloat64() })),
	}
}

// where is a query of the panel.
func (in Input) where(name string, keep func(value string) bool) Input {
	var rows []int
	for row := range people * weeks {
		if keep(in.Panel.Find(name).At(row)) {
			rows = append(rows, row)
		}
	}
	var columns []*cells.Column
	for _, c := range in.Panel.Columns {
		columns = append(columns, c.Take(rows))
	}
	in.Source, in.Table, in.ReadsPanel = "a query", cells.NewTable("the query", columns...), true
	return in
}

func fit(t *testing.T, in Input, o Options) *Fit {
	t.Helper()
	fits, err := Run(t.Context(), in, o, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return fits[0]
}

func isZero(value string) bool { return value == "0" }

func TestOnlyWhatWasFixedBeforeTheDrawMakesASubgroup(t *testing.T) {
	later := trial()
	later.Design.LaterPlan = true
	for name, c := range map[string]struct {
		in         Input
		isSubgroup bool
	}{
		"sgs_before":                 {trial().where("sgs_before", isZero), true},
		"sgs_after":                  {trial().where("sgs_after", isZero), false},
		"sgs_before in a later plan": {later.where("sgs_before", isZero), false},
	} {
		f := fit(t, c.in, Options{})
		if (f.Findings != nil) != c.isSubgroup || f.Notices.Has("not-the-trial") == c.isSubgroup {
			t.Errorf("%s: got %q and %v", name, f.Findings, f.Notices)
		}
	}
}

func TestAModelOfTheLaterRowsAloneGetsNoSentence(t *testing.T) {
	later := trial().where("week", func(week string) bool { return week != "0" })
	for _, formula := range []string{"", "mood ~ week * arm + sgs_before + (1 | participant_id)"} {
		if f := fit(t, later, Options{Formula: formula}); f.Findings != nil || !f.Notices.Has("no-baseline") {
			t.Errorf("%q: got %q and %v", formula, f.Findings, f.Notices)
		}
	}
}

func TestWithWholeUnitsAFormulaMustAllowForTheirTerms(t *testing.T) {
	in := trial()
	in.Design.Unit = "school"
	for formula, want := range map[string]bool{
		"": true, "mood ~ week * arm + (1 | participant_id) + (week | cluster_id)": false,
		"mood ~ factor(week) * arm + (1 | cluster_id:week) + (1 | cluster_id)": true,
	} {
		if f := fit(t, in, Options{Formula: formula}); (f.Findings != nil) != want || f.Notices.Has("units-ignored") == want {
			t.Errorf("%q: got %q and %v", formula, f.Findings, f.Notices)
		}
	}
	if df := fit(t, in, Options{}).Populations[0].Contrasts[2].DF; math.Abs(df-10) > 1e-9 {
		t.Errorf("12 units have %g degrees of freedom", df)
	}
}

func TestAnEstimateIsStandardizedByTheSpreadAtBaseline(t *testing.T) {
	in := trial()
	spread := stat.StdDev(in.where("week", isZero).Table.Find("mood").Numbers(), nil)
	row := fit(t, in, Options{Adjust: []string{"baseline"}}).contrastRows()[2]
	if math.Abs(row.Standardized*spread-row.Estimate) > 1e-9 || math.Abs(row.Estimate+4) > 1 {
		t.Errorf("got %+v, with a standard deviation of %g", row, spread)
	}
}

func TestWithNoArmsItSpeaksOfTheTerms(t *testing.T) {
	in := trial()
	in.Design.Arms = nil
	f := fit(t, in, Options{Formula: "mood ~ week + sgs_before + (1 | participant_id)"})
	if len(f.Findings) != 2 || !strings.Contains(f.Findings[1], "for each unit more of sgs_before") || Notices([]*Fit{f}).Has(NotRandomised.Code) {
		t.Errorf("got %q and %v", f.Findings, Notices([]*Fit{f}))
	}
}

func TestRefusals(t *testing.T) {
	for want, o := range map[string]Options{
		"settled after the draw":       {Adjust: []string{"sgs_after"}},
		"already a part of the design": {Adjust: []string{"week"}},
		`no column "sex"`:              {Adjust: []string{"sex"}},
		"more than --memory-limit":     {Formula: "mood ~ factor(participant_id) + (1 | cluster_id)", MemoryLimit: 100_000},
	} {
		if _, err := Run(t.Context(), trial(), o, func(string) {}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}
