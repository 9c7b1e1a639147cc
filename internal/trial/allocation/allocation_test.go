package allocation

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/input"
	"ssmpq/internal/plan"
	"ssmpq/internal/trial/cells"
)

// table reads a heading and rows with commas between their cells, as from a text file.
func table(lines []string) *input.Source {
	rows := input.Memory{Batches: []input.Batch{{Rows: len(lines) - 1}}}
	for i, name := range strings.Split(lines[0], ",") {
		var texts []string
		for _, line := range lines[1:] {
			texts = append(texts, strings.Split(line, ",")[i])
		}
		rows.Columns = append(rows.Columns, column.Column{Name: name, Type: "VARCHAR"})
		rows.Batches[0].Columns = append(rows.Batches[0].Columns, input.TextCells(texts))
	}
	return &input.Source{Name: "the file", Columns: rows.Columns, Rows: rows, Text: true}
}

// schools has two classes in each, a and b, of a triangle apiece: pupils 1 to 3, and 4 to 6.
func schools(count int) (ties, roster []string) {
	ties, roster = []string{"school,src,dst"}, []string{"school,id,class,poverty"}
	for school := 1; school <= count; school++ {
		for id := range 6 {
			ties = append(ties, fmt.Sprintf("%d,%d,%d", school, id+1, id/3*3+(id+1)%3+1))
			roster = append(roster, fmt.Sprintf("%d,%d,%c,%d", school, id+1, 'a'+id/3, school*school))
		}
	}
	return ties, roster
}

func design(t *testing.T, s Settings, ties, roster []string) Design {
	t.Helper()
	d := Design{Settings: s}
	d.Arms, d.Spec.Group, d.Spec.Roster, d.Spec.KeepRoster = []string{"Ctrl", "Exp"}, "school", "roster", true
	var err error
	d.Network, _, err = network.Read(t.Context(), d.Spec, table(ties), table(roster))
	if err == nil {
		d.Census, err = plan.Census(t.Context(), d.Network.Graph, 4, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func draw(t *testing.T, s Settings, ties, roster []string) *Draw {
	t.Helper()
	drawn, err := design(t, s, ties, roster).Draw(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return drawn
}

func (r *Record) of(school, id int) Place {
	place, _ := r.Place(cells.Person{Group: fmt.Sprint(school), ID: fmt.Sprint(id)})
	return place
}

func TestAUnitsLabelCountsWithinItsSchool(t *testing.T) {
	ties, roster := schools(8)
	d := draw(t, Settings{Unit: "class", Strata: "school"}, append(ties, "1,3,4", "1,2,4", "1,6,77"), roster)
	for school := 1; school <= 8; school++ {
		if a, b := d.of(school, 1), d.of(school, 6); a.Arm == b.Arm || a != d.of(school, 3) || int(b.Cluster) != 2*school {
			t.Errorf("the classes of school %d are %+v and %+v", school, a, b)
		}
	}
	if text := d.Spillover(); !strings.HasPrefix(text, "2 of 50 ties") || !strings.Contains(text, "1 of 17 Δ-SGs spans units") {
		t.Error(text)
	}
}

func TestTooFewAllocationsAreWarnedOf(t *testing.T) {
	for _, c := range []struct {
		schools int
		balance []string
		want    bool
	}{{6, nil, true}, {8, nil, false}, {8, []string{"poverty"}, true}, {14, []string{"poverty"}, false}} {
		ties, roster := schools(c.schools)
		if d := draw(t, Settings{Unit: "school", Balance: c.balance}, ties, roster); d.Notices.Has("few-allocations") != c.want {
			t.Errorf("%+v: got %v", c, d.Notices)
		}
	}
}

func TestJoinersMoveNobodyAndTheSeedStillGivesEveryArm(t *testing.T) {
	for _, s := range []Settings{{Strata: "school"}, {Unit: "class", Balance: []string{"poverty"}}} {
		ties, roster := schools(6)
		first := draw(t, s, ties, roster).Record
		ties, roster = schools(9)
		d, err := design(t, s, append(ties, "2,7,4", "2,7,5"), append(roster, "2,7,b,4")).Add(t.Context(), first)
		if err != nil {
			t.Fatal(err)
		}
		joiner := d.of(2, 7)
		joiner.Intake = 0
		if !slices.Equal(d.Places[:36], first.Places) || len(d.Places) != 55 || joiner != d.of(2, 4) || d.of(7, 1).Cluster != 13 {
			t.Errorf("%+v: the joiner has %+v, and the new school %+v", s, d.of(2, 7), d.of(7, 1))
		}
		byCluster, ids := d.ByCluster()
		if _, err := byCluster.Test(t.Context(), nil, 0); err != nil || len(ids) != 18 {
			t.Errorf("%+v: drawing %d clusters again gave %v", s, len(ids), err)
		}
	}
}

func TestALaterNetworkKeepsThePlannedRoles(t *testing.T) {
	r := &Record{Intakes: []Intake{{Wave: "2", Fingerprint: "drawn"}, {Wave: "2", Fingerprint: "joined"}, {Network: "later.csv", Fingerprint: "joined later"}}}
	waves, roles := []network.Wave{{Label: "1"}, {Label: "2"}, {Label: "3"}}, &Roles{Fingerprint: "planned"}
	for _, c := range []struct {
		wave, fingerprint string
		earlier           *Roles
		want              bool
	}{
		{"2", "corrected", roles, false}, {"3", "other", nil, true}, {"1", "other", roles, true}, {"1", "other", nil, false},
		{"", "drawn", roles, false}, {"", "other", roles, true}, {"", "planned", roles, false}, {"", "other", nil, false},
		{"", "joined", roles, false}, {"", "joined later", roles, true},
	} {
		if got := r.isLater(&network.Network{Wave: c.wave, Waves: waves, Fingerprint: c.fingerprint}, c.earlier); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	ties, roster := schools(4)
	for want, s := range map[string]Settings{
		"splits a unit":   {Unit: "school", Strata: "class"},
		"no class for 1":  {Unit: "class"},
		"is not a number": {Balance: []string{"poverty"}},
	} {
		last := "1,7,,?"
		if s.Strata != "" {
			last = "1,7,a,1"
		}
		if _, err := design(t, s, ties, append(roster, last)).Draw(t.Context()); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: got %v", s, err)
		}
	}
}
