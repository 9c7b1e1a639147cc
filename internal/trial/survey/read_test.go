package survey

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
)

// source reads a heading and rows with commas between their cells, as from a text file.
func source(lines ...string) Source {
	var columns []*cells.Column
	finder := &input.Source{Name: "the file", Text: true}
	for i, name := range strings.Split(lines[0], ",") {
		c := cells.Texts(name, len(lines)-1, func(row int) string { return strings.Split(lines[row+1], ",")[i] })
		c.Raw, columns, finder.Columns = true, append(columns, c), append(finder.Columns, column.Column{Name: name, Type: "VARCHAR"})
	}
	return Source{cells.NewTable("the file", columns...), finder}
}

// each has a row for each of 24 people, from 1.
func each(heading string, rows func(id int) []string) Source {
	lines := []string{heading}
	for id := 1; id <= 24; id++ {
		lines = append(lines, rows(id)...)
	}
	return source(lines...)
}

func inputOf(survey Source) Input {
	participants := each("participant_id,role,cluster_id", func(id int) []string { return []string{fmt.Sprint(id, ",outside,")} })
	return Input{
		Plan: Plan{Schema: "ssmp", Participants: participants.Table}, Survey: survey,
		Altered: func(string, []string) (map[string]bool, error) { return nil, nil },
	}
}

func read(t *testing.T, in Input, o Options) *Panel {
	t.Helper()
	if o.Wide == nil {
		o.Scores = []string{"mood"}
	}
	p, err := Read(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// classes has four classes of six, each in one arm, at weeks 0 and 4.
func classes() Source {
	return each("id,week,class,arm,mood", func(id int) []string {
		class := (id - 1) / 6
		return []string{fmt.Sprintf("%d,0,c%d,%c,%d", id, class, 'A'+class%2, id%5), fmt.Sprintf("%d,4,c%d,%c,%d", id, class, 'A'+class%2, id%3)}
	})
}

func TestDropoutMustDifferByMoreThanChance(t *testing.T) {
	for _, c := range []struct {
		people, gone int // in each arm; in one arm, while the other loses a tenth
		want         bool
	}{{20, 6, false}, {200, 60, true}, {20_000, 3000, false}} {
		a := Attendance{Arms: []string{"A", "B"}, People: []int{c.people, c.people},
			Last: [][]int{{c.gone, c.people - c.gone}, {c.people / 10, c.people - c.people/10}}}
		if got := a.Warn("score", func(int) string { return "the end" }); got.IsWarning != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestUnitsOfTheSurveysOwnArms(t *testing.T) {
	if p := read(t, inputOf(classes()), Options{}); p.Unit != "" || !p.Notices.Has("unit-suspected") {
		t.Errorf("with no setting, the unit is %q, with %v", p.Unit, p.Notices)
	}
	p := read(t, inputOf(classes()), Options{Unit: "class"})
	if p.Unit != "class" || p.armSizes[0].clusters != 2 || p.clusterOf(cells.Person{ID: "24"}) != 4 || p.Notices.Has("unit-suspected") {
		t.Errorf("the unit is %q, the arms are %+v, with %v", p.Unit, p.armSizes, p.Notices)
	}
	mixed := each("id,class,arm,mood", func(id int) []string { return []string{fmt.Sprintf("%d,c,%c,1", id, 'A'+id%2)} })
	if _, err := Read(t.Context(), inputOf(mixed), Options{Scores: []string{"mood"}, Unit: "class"}); !strings.Contains(fmt.Sprint(err), "not drawn whole") {
		t.Errorf("a class with two arms gave %v", err)
	}
}

func TestThoseWhoWithdrewAreCountedAndStayOut(t *testing.T) {
	in := inputOf(classes())
	in.Plan.Withdrawn, in.Withdrawn = []Withdrawal{{Person: cells.Person{ID: "1"}}}, new(source("participant_id", "7.0", "8", "8"))
	p := read(t, in, Options{})
	if p.People != 21 || p.armSizes[0].withdrawn != 1 || p.armSizes[1] != (armSize{people: 12, withdrawn: 2}) || p.OnlyInPlan != 0 {
		t.Errorf("%d people are left, and the arms are %+v", p.People, p.armSizes)
	}
	in.Withdrawn = new(source("participant_id,withdrew", "7,yes", "8,no"))
	if _, err := Read(t.Context(), in, Options{Scores: []string{"mood"}}); !strings.Contains(fmt.Sprint(err), "picks the rows") {
		t.Errorf("a sheet of answers gave %v", err)
	}
}

func TestTheBaselineIsTheTimeOfTheDraw(t *testing.T) {
	arms := each("participant_id,arm,arm_order,cluster_id,seed,delta,fingerprint", func(id int) []string {
		return []string{fmt.Sprintf("%d,%c,%d,%d,1,4,first", id, 'A'+(id-1)/6%2, 1+(id-1)/6%2, id)}
	})
	for drawnOn, want := range map[string]int{"1": 0, "2": 1, "": 0} {
		in := inputOf(classes())
		in.Plan.Waves, in.Plan.Wave, in.Plan.Fingerprint = []string{"1", "2"}, "2", "second"
		in.Plan.Allocation, _ = allocation.Read("ssmp", arms.Table, []allocation.Intake{{Wave: drawnOn, Fingerprint: "first"}})
		p := read(t, in, Options{WaveTimes: []string{"1=0", "2=4"}})
		if got := slices.IndexFunc(p.Times, func(t Time) bool { return t.Baseline && t.Reference }); got != want {
			t.Errorf("drawn on wave %q, the baseline is time %d", drawnOn, got)
		}
	}
}

func TestAColumnWithNoTimeInItsNameIsNeverLostInSilence(t *testing.T) {
	for _, c := range []struct {
		heading, pattern string
		times            []string
		want             int
	}{{"id,phq,phq.1", "phq.{time}", nil, 2}, {"id,phq,phq_2", "phq_{time}", nil, 1}, {"id,phq,phq_2", "phq_{time}", []string{"1", "2"}, 2}} {
		p := read(t, inputOf(source(c.heading, "1,5,6")), Options{Wide: []string{c.pattern}, Times: c.times})
		if len(p.Times) != c.want || !p.Notices.Has("untimed-column") || p.Notices.Warnings().Has("untimed-column") != (c.want == 1) {
			t.Errorf("%+v: got the times %v, with %v", c, p.Times, p.Notices)
		}
	}
}

func TestARepeatedVisitWithNoScoreIsLeftOutAndCounted(t *testing.T) {
	p := read(t, inputOf(source("id,week,mood", "1,0,", "1,0,5", "1,0,", "2,0,")), Options{})
	if p.RowsLeftOut != 2 || len(p.Scores[0].Values) != 2 || p.Scores[0].Values[0] != 5 {
		t.Errorf("%d rows were left out, and the scores are %v", p.RowsLeftOut, p.Scores[0].Values)
	}
}

func TestATimestampInATextFileIsATime(t *testing.T) {
	p := read(t, inputOf(source("id,time,mood", "1,2024-02-01T09:30:00Z,1", "2,2024-02-01 09:30,2", "1,2024-01-01,3")), Options{})
	if p.Time.Type != "TIMESTAMP" || len(p.Times) != 2 || p.Times[0].Value != "2024-01-01" {
		t.Errorf("got %s with %v", p.Time.Type, p.Times)
	}
}
