package solver

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

// countByMaps is the second route to a Builder's result.
func countByMaps(rows [][2]Person, mutual bool) (map[[2]Person]bool, Tally) {
	named, ties := map[[2]Person]bool{}, map[[2]Person]bool{}
	var tally Tally
	for _, row := range rows {
		switch {
		case row[0] == row[1]:
			tally.Self++
		case named[row]:
			tally.Repeated++
		default:
			named[row] = true
		}
	}
	for row := range named {
		returned := named[[2]Person{row[1], row[0]}]
		if returned && row[0] < row[1] {
			tally.Reciprocal++
		}
		if mutual && !returned {
			tally.Unreciprocated++
			continue
		}
		ties[[2]Person{min(row[0], row[1]), max(row[0], row[1])}] = true
	}
	return ties, tally
}

// checkNames holds Graph.Names to the rows. Naming only oneself does not count.
func checkNames(t *testing.T, g *Graph, rows [][2]Person) {
	t.Helper()
	want := make([]bool, g.People())
	for _, row := range rows {
		want[row[0]] = want[row[0]] || row[0] != row[1]
	}
	for p := range Person(g.People()) {
		if g.Names(p) != want[p] {
			t.Fatalf("of %d people, Names(%d) is %t", g.People(), p, g.Names(p))
		}
	}
}

func TestBuilderAgreesWithMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{1, 0}, {1, 3}, {2, 9}, {8, 30}, {50, 40}, {256, 40_000}, {600, 300_000}, {32_768, 150_000}} {
		for _, mutual := range []bool{false, true} {
			people, rows := size[0], make([][2]Person, size[1])
			b := Builder{Mutual: mutual}
			for i := range rows {
				rows[i] = [2]Person{Person(random.IntN(people)), Person(random.IntN(people))}
				if i%5 == 0 {
					rows[i][i%2] = 0 // a hub, with more friends than a page holds
				}
				b.Add(rows[i][0], rows[i][1])
			}
			g, tally, err := b.Build(t.Context(), people)
			if err != nil {
				t.Fatal(err)
			}
			checkNames(t, g, rows)
			want, wantTally := countByMaps(rows, mutual)
			got, degree := map[[2]Person]bool{}, make([]int32, people)
			for p, q := range g.Pairs() {
				got[[2]Person{p, q}] = true
				degree[p]++
				degree[q]++
			}
			if !maps.Equal(got, want) || g.Ties() != len(want) || tally != wantTally || !slices.Equal(degree, g.degree) {
				t.Errorf("%v, mutual %v: %d ties and %+v, want %d and %+v", size, mutual, g.Ties(), tally, len(want), wantTally)
			}
		}
	}
}

func TestRenumberCountsWhatItDrops(t *testing.T) {
	var b Builder
	for _, row := range [][2]Person{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 1}} {
		b.Add(row[0], row[1])
	}
	dropped, err := b.Renumber(t.Context(), []Person{1, 0, -1, -2, 1}, 2)
	if err != nil || !slices.Equal(dropped, []int64{1, 2}) {
		t.Fatalf("dropped %v, %v", dropped, err)
	}
	if g, tally, _ := b.Build(t.Context(), 2); g.Ties() != 1 || tally != (Tally{Repeated: 1}) {
		t.Errorf("%d ties, %+v", g.Ties(), tally)
	}
}

func TestRenumberingMillionsKeepsEachNominationAndItsDirection(t *testing.T) {
	const people = 500
	random := rand.New(rand.NewPCG(5, 6))
	for _, codes := range []int{cachedNumbers + 1, 2 * cachedNumbers} {
		numbers := make([]Person, codes)
		for code := range numbers {
			numbers[code] = Person(random.IntN(people+1) - 1)
		}
		coded, plain := Builder{Mutual: true}, Builder{Mutual: true}
		var wantDropped int64
		for row := range 200_000 {
			from, to := Person(codes-1-20*row), Person(random.IntN(codes))
			if coded.Add(from, to); min(numbers[from], numbers[to]) < 0 {
				wantDropped++
			} else {
				plain.Add(numbers[from], numbers[to])
			}
		}
		dropped, err := coded.Renumber(t.Context(), numbers, 1)
		if err != nil || dropped[0] != wantDropped {
			t.Fatalf("dropped %v, want %d: %v", dropped, wantDropped, err)
		}
		got, tally, _ := coded.Build(t.Context(), people)
		want, wantTally, _ := plain.Build(t.Context(), people)
		if tally != wantTally || !slices.Equal(got.degree, want.degree) {
			t.Errorf("with %d codes: %+v, want %+v and the same degrees", codes, tally, wantTally)
		}
	}
}

func TestNewGraphRefusesAStranger(t *testing.T) {
	for _, stranger := range []Person{-1, 3} {
		if _, err := NewGraph(3, [][2]Person{{0, stranger}}); err == nil {
			t.Errorf("person %d of 3 was accepted", stranger)
		}
	}
}

func TestFingerprintFollowsPeopleAndTies(t *testing.T) {
	fingerprint := func(ids string, ties ...[2]Person) string {
		g, _ := NewGraph(len(ids), ties)
		var keys []uint64
		for _, id := range ids {
			keys = append(keys, Key("", string(id)))
		}
		text, err := g.Fingerprint(t.Context(), keys)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	base := fingerprint("abc", [2]Person{0, 1})
	if again := fingerprint("abc", [2]Person{1, 0}, [2]Person{0, 1}); again != base {
		t.Errorf("a repeat in the other direction changed %s to %s", base, again)
	}
	if fingerprint("abc", [2]Person{0, 2}) == base || fingerprint("acb", [2]Person{0, 1}) == base || fingerprint("abcd", [2]Person{0, 1}) == base {
		t.Error("another tie or another person left the fingerprint as it was")
	}
}
