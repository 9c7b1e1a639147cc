package datafile

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func openRows(t *testing.T, rows [][]string, o Options) *Grid {
	t.Helper()
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Join(row, ";") + "\n")
	}
	file := &File{Name: "in.csv", content: []byte(text.String())}
	if err := file.identify(); err != nil {
		t.Fatal(err)
	}
	g, err := Open(t.Context(), file, o)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// sociogram is a class whose pupils each choose one to four others.
type sociogram struct {
	names   []string
	chooses [][]bool
}

func randomSociogram(r *rand.Rand, size int) (s sociogram) {
	for pupil := range size {
		s.names = append(s.names, fmt.Sprintf("Kid %c%c", 'a'+pupil/26, 'a'+pupil%26))
		s.chooses = append(s.chooses, make([]bool, size))
		for _, step := range r.Perm(size - 1)[:min(1+r.IntN(4), size-1)] {
			s.chooses[pupil][(pupil+1+step)%size] = true
		}
	}
	return s
}

// habits are the ways in which a teacher may keep a sociogram.
type habits struct {
	tick, blank, diagonal         string
	absent                        []int
	numbered, sex                 bool
	totalRow, totalColumn, ranked bool
}

func randomHabits(r *rand.Rand, size int) habits {
	oneOf := func(cells ...string) string { return cells[r.IntN(len(cells))] }
	sometimes := func() bool { return r.IntN(2) == 0 }
	return habits{
		tick: oneOf("1", "+", "x"), blank: oneOf("", "0"), diagonal: oneOf("", "0", "X", "-", "//"), absent: r.Perm(size)[:r.IntN(3)],
		numbered: sometimes(), sex: sometimes(), totalRow: sometimes(), totalColumn: sometimes(), ranked: sometimes(),
	}
}

// keep writes the sheet, and lists the ties that it holds.
func (s sociogram) keep(h habits) (rows [][]string, ties []string) {
	ids := s.names
	if h.numbered {
		ids = nil
		for pupil := range s.names {
			ids = append(ids, strconv.Itoa(pupil+1))
		}
	}
	line := func(id, name, sex string, cells []string, total, rank string) []string {
		row := slices.Concat([]string{id, name}[:1+oneIf(h.numbered)], []string{sex}[:oneIf(h.sex)], cells)
		return append(row, []string{total, rank}[:oneIf(h.totalColumn)+oneIf(h.totalColumn && h.ranked)]...)
	}
	rows = append(rows, line("Nr", "Vorname", "Geschlecht", ids, "Summe", "Rang"))
	received := make([]int, len(ids))
	for pupil, chooses := range s.chooses {
		if slices.Contains(h.absent, pupil) {
			continue
		}
		cells, given := slices.Repeat([]string{h.blank}, len(ids)), 0
		cells[pupil] = h.diagonal
		for friend, chosen := range chooses {
			if chosen {
				cells[friend], ties = h.tick, append(ties, ids[pupil]+">"+ids[friend])
				given++
				received[friend]++
			}
		}
		rows = append(rows, line(ids[pupil], s.names[pupil], strconv.Itoa(1+pupil%2), cells, strconv.Itoa(given), strconv.Itoa(pupil+1)))
	}
	if h.totalRow {
		var cells []string
		for _, count := range received {
			cells = append(cells, strconv.Itoa(count))
		}
		rows = append(rows, line("Summe", "", "", cells, strconv.Itoa(len(ties)), ""))
	}
	return rows, ties
}

func checkMatrix(t *testing.T, rows [][]string, people int, want []string) *Matrix {
	t.Helper()
	m, err := openRows(t, rows, Options{Role: Ties}).Matrix(Reading{})
	if err != nil {
		t.Fatalf("%v in\n%q", err, rows)
	}
	var got []string
	everyone := map[string]bool{}
	for _, person := range m.People {
		everyone[person] = true
	}
	for _, tie := range m.Ties {
		got, everyone[tie.To] = append(got, tie.From+">"+tie.To), true
	}
	if !slices.Equal(got, want) || len(everyone) != people {
		t.Fatalf("got %q of %q, want %q of %d people, in\n%q", got, slices.Sorted(maps.Keys(everyone)), want, people, rows)
	}
	return m
}

func TestEveryWayOfKeepingASociogramGivesItsTies(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		size := 12 + r.IntN(20)
		h := randomHabits(r, size)
		rows, ties := randomSociogram(r, size).keep(h)
		warnings := checkMatrix(t, rows, size, ties).Notices.Warnings()
		if len(warnings) != oneIf(len(h.absent) > 0) || len(h.absent) > 0 && !warnings.Has("matrix-absentees") {
			t.Fatalf("with %+v, got the warnings %q", h, warnings.Strings())
		}
	}
}

func TestNobodyIsTakenForATotalByChance(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		size := 3 + r.IntN(6)
		rows, ties := randomSociogram(r, size).keep(habits{tick: "1", blank: "0", diagonal: "0"})
		checkMatrix(t, rows, size, ties)
	}
}
