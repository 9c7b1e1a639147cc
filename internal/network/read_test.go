package network

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
)

// table is a source of text, from comma-separated lines.
func table(t *testing.T, text string) *input.Source {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	memory := input.Memory{Batches: []input.Batch{{Rows: len(rows) - 1}}}
	for i, name := range rows[0] {
		var cells []string
		for _, row := range rows[1:] {
			cells = append(cells, row[i])
		}
		memory.Columns = append(memory.Columns, column.Column{Name: name, Type: "VARCHAR"})
		memory.Batches[0].Columns = append(memory.Batches[0].Columns, input.TextCells(cells))
	}
	return &input.Source{Name: "t", Columns: memory.Columns, Rows: memory, Text: true}
}

func read(t *testing.T, shape Shape, text string) *Network {
	t.Helper()
	n, _, err := Read(t.Context(), Spec{Shape: shape}, table(t, text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// survey is a simulated class of 20 to 35 pupils with names, of whom a tenth are absent. Each names up to four
// friends, mostly from their own circle, and write turns those into the row's four cells.
func survey(seed uint64, write func(r *rand.Rand, friends []string) []string) string {
	r := rand.New(rand.NewPCG(seed, 7))
	size := 20 + r.IntN(16)
	name := func(pupil int) string { return fmt.Sprintf("%cela %cory", 'A'+pupil%20, 'K'+pupil/20) }
	lines := []string{"name,friend1,friend2,friend3,friend4"}
	for _, pupil := range r.Perm(size)[size/10:] {
		var friends []string
		for _, other := range r.Perm(size) {
			if chance := map[bool]float64{true: 0.65, false: 0.025}[pupil/4 == other/4]; other != pupil && r.Float64() < chance {
				friends = append(friends, name(other))
			}
		}
		cells := append(write(r, friends), "", "", "", "")[:4]
		lines = append(lines, name(pupil)+","+strings.Join(cells, ","))
	}
	return strings.Join(lines, "\n")
}

// docs/formats.md quotes these counts.
func TestNobodyOnSimulatedClasses(t *testing.T) {
	const classes, word = 200, "keiner"
	sometimes := func(share float64, answer func([]string) []string) func(*rand.Rand, []string) []string {
		return func(r *rand.Rand, friends []string) []string {
			if r.Float64() < share {
				return answer(friends)
			}
			return friends
		}
	}
	padded := func(friends []string) []string { return append(friends, word, word, word, word) }
	closed := func(friends []string) []string { return append(friends, word) }
	for _, c := range []struct {
		name        string
		least, most int
		write       func(*rand.Rand, []string) []string
	}{
		{"no such word", 0, 2, sometimes(0, nil)},
		{"it fills every empty slot", classes, classes, sometimes(1, padded)},
		{"a quarter fill their empty slots", 170, classes, sometimes(0.25, padded)},
		{"it ends each short list", 195, classes, sometimes(1, closed)},
		{"a fifth give it alone", 160, classes, sometimes(0.2, func([]string) []string { return []string{word} })},
	} {
		count := 0
		for seed := range uint64(classes) {
			notices := read(t, Shape{Nominations: "friend*"}, survey(seed, c.write)).Notices
			if c.least == 0 && len(notices) > 0 || notices.Has("missing-codes") && strings.Contains(notices.Strings()[0], word) {
				count++
			}
		}
		if t.Logf("%s: warned in %d of %d", c.name, count, classes); count < c.least || count > c.most {
			t.Errorf("%s: want %d to %d", c.name, c.least, c.most)
		}
	}
}

func TestWhatATableIsWarnedOf(t *testing.T) {
	plain := survey(1, func(_ *rand.Rand, friends []string) []string { return friends })
	lines := func(header string, n int, line func(i int) string) string {
		for i := range n {
			header += "\n" + line(i)
		}
		return header
	}
	friends := Shape{Nominations: "friend*"}
	for name, c := range map[string]struct {
		shape      Shape
		text, want string // a pattern of each notice's code and words; "" for none
	}{
		"a plain survey": {friends, plain, ""},
		"one slot of four": {Shape{From: "name", To: "friend1"}, plain,
			`^further-friends .*--id name and --nominations friend1,friend2,friend3,friend4\.$`},
		"friends in other codes": {friends, lines("id,friend1,friend2", 24, func(i int) string {
			return fmt.Sprintf("%d,%d,%d", i, (i/3*3+(i+1)%3)*7%24, (i/3*3+(i+2)%3)*7%24)
		}), `^like-chance .*do not look like friendships`},
		"ratings": {friends, lines("id,friend1,friend2,friend3,friend4,friend5,friend6", 30, func(i int) string {
			return fmt.Sprintf("%d,%d,%d,%d,%d,%d,%d", i+1, i%5+1, i%3+1, i%4+1, i%2+1, i%7+1, i%6+1)
		}), `^ratings `},
		"a list that became a date": {friends, "id,friends\nann,bob\nbob,ann\ncy,2025-03-05", `^dates-as-ids .*"2025-03-05"`},
		"a pupil called NA":         {friends, "name,friend\nann,NA\nNA,bob\nbob,ann", `^respondent-coded .*"NA", which reads as no answer`},
		"waves far to the right": {Shape{}, lines("src,dst"+strings.Repeat(",x", 120)+",wave", 4, func(i int) string {
			return fmt.Sprint("1,2", strings.Repeat(",", 121), i)
		}), `^unused-waves `},
		"NA among numbers": {friends, "id,friend\n1,2\nNA,2\n2,1", ""},
		"few answered": {friends, "name,friends\nA Ash,\"B Bay, C Cox, D Day\"\nB Bay,\"E Elm, F Fox\"\nG Gil,\"A Ash, H Hay, I Ivy\"",
			`^lists-split .*names "A Ash", "H Hay" and "I Ivy"`},
		"the time of each row": {Shape{}, lines("src,dst,time", 12, func(i int) string {
			return fmt.Sprintf("%d,%d,09:%02d", i, i/3*3+(i+1)%3, i)
		}), ""},
		"another question is no class": {Shape{ID: "name", Nominations: "play"}, lines("name,play,leader", 36, func(i int) string {
			return fmt.Sprintf("p%c,p%c,p%c", 'a'+i/3, 'a'+i/12*4+(i/3+1+i%3)%4, 'a'+(i/3+5+i%3)%12)
		}), `^respondent-repeated .*If the rows are different schools`},
	} {
		var said []string
		for _, n := range read(t, c.shape, c.text).Notices {
			said = append(said, string(n.Code)+" "+n.String())
		}
		if got := strings.Join(said, "\n"); !regexp.MustCompile(cmp.Or(c.want, "^$")).MatchString(got) {
			t.Errorf("%s: got %q, want /%s/", name, got, c.want)
		}
	}
}

func TestARostersColumnEligibleIsObeyed(t *testing.T) {
	ties := table(t, "src,dst\n1,2\n2,3\n3,4\n4,5")
	n, _, err := Read(t.Context(), Spec{}, ties, table(t, "id,Eligible,grade\n1,TRUE,10\n2,no,9\n3,,NA\n4,1.0,9.0\n5,NA,"))
	if want := []bool{true, false, false, true, false}; err != nil || !slices.Equal(n.Eligible, want) {
		t.Fatalf("got %v and %v, want %v", n.Eligible, err, want)
	}
	_, grades, err := n.RosterColumn(t.Context(), "GRADE", "fair-by")
	if g := GroupBy(grades); err != nil || !slices.Equal(g.Labels, []string{"9", "10"}) || !slices.Equal(g.Of, []int32{1, 0, -1, 0, -1}) {
		t.Errorf("the grades give %+v and %v", g, err)
	}
	_, _, err = Read(t.Context(), Spec{}, ties, table(t, "id,eligible\n1,yes\n2,maybe"))
	if err == nil || !strings.Contains(err.Error(), `"maybe" in its column eligible, for 2`) {
		t.Errorf("an unclear answer gives %v", err)
	}
}

func TestWhoNamedSomeoneAbsent(t *testing.T) {
	n, _, err := Read(t.Context(), Spec{Mutual: true}, table(t, "src,dst\n1,2\n2,1\n2,3\n1,1"), nil)
	if want := []bool{false, true, false}; err != nil || !slices.Equal(n.Answers.NamedAbsent, want) {
		t.Errorf("got %+v and %v, want %v", n.Answers, err, want)
	}
}
