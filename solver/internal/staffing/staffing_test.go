package staffing

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const testStaff = 5

// draw makes a network in which someone of any kind could be assigned alone.
func draw(r *rand.Rand) *Network {
	room := make([]int64, testStaff)
	for p := range room {
		room[p] = r.Int64N(5)
	}
	room[r.IntN(testStaff)]++
	var needs []Need
	for count := 1 + r.IntN(6); len(needs) < count; {
		var team []Professional
		withRoom := int32(0)
		for p := range Professional(testStaff) {
			if r.IntN(2) == 0 {
				team, withRoom = append(team, p), withRoom+int32(min(1, room[p]))
			}
		}
		if withRoom > 0 {
			needs = append(needs, Need{1 + r.Int32N(withRoom), team})
		}
	}
	return NewNetwork(needs, room)
}

type loads [testStaff]int64

// everyLoad lists the caseloads of every way to assign some people.
func everyLoad(n *Network, people []Kind) map[loads]bool {
	possible := map[loads]bool{{}: true}
	for _, k := range people {
		next := map[loads]bool{}
		var pick func(l loads, team []Professional, links int32)
		pick = func(l loads, team []Professional, links int32) {
			if links == 0 {
				next[l] = true
				return
			}
			for i, p := range team {
				if l[p] < n.Room[p] {
					more := l
					more[p]++
					pick(more, team[i+1:], links-1)
				}
			}
		}
		for l := range possible {
			pick(l, n.Needs[k].Team, n.Needs[k].Links)
		}
		possible = next
	}
	return possible
}

// eachWalk adds and removes people at random, and visits each set that fits with a kind to try next.
func eachWalk(visit func(seed uint64, n *Network, f *Flow, people []Kind, next Kind, fits bool)) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := draw(r)
		f := n.NewFlow()
		var people []Kind
		for range 20 {
			next := Kind(r.IntN(len(n.Needs)))
			fits := len(everyLoad(n, append(slices.Clone(people), next))) > 0
			visit(seed, n, f, people, next, fits)
			if len(people) > 0 && r.IntN(5) == 0 {
				i := r.IntN(len(people))
				f.Remove(people[i])
				people = slices.Delete(people, i, i+1)
			} else if f.Add(next) {
				people = append(people, next)
			}
		}
	}
}

func TestAFlowAdmitsExactlyThoseWhoCanBeAssigned(t *testing.T) {
	eachWalk(func(seed uint64, _ *Network, f *Flow, people []Kind, next Kind, fits bool) {
		if f.Admits(next) != fits {
			t.Fatalf("seed %d: after %v, kind %d fits: %t", seed, people, next, fits)
		}
	})
}

func countKinds(n *Network, people ...Kind) []int64 {
	counts := make([]int64, len(n.Needs))
	for _, k := range people {
		counts[k]++
	}
	return counts
}

func (c Cut) holds(counts []int64) bool {
	var used int64
	for _, use := range c.Uses {
		used += counts[use.Kind] * int64(use.Links)
	}
	return used <= c.Room
}

func TestACutIsBrokenByItsOwnSetAndByNoAssignableOne(t *testing.T) {
	cuts := map[uint64][]Cut{}
	eachWalk(func(seed uint64, n *Network, _ *Flow, people []Kind, next Kind, fits bool) {
		counts := countKinds(n, append(slices.Clone(people), next)...)
		broken := n.BrokenCuts(counts, 1)
		if fits != (broken == nil) || slices.ContainsFunc(broken, func(c Cut) bool { return c.holds(counts) }) {
			t.Fatalf("seed %d: %v fits: %t, but breaks %v", seed, counts, fits, broken)
		}
		cuts[seed] = append(cuts[seed], broken...)
	})
	eachWalk(func(seed uint64, n *Network, _ *Flow, people []Kind, _ Kind, _ bool) {
		if slices.ContainsFunc(cuts[seed], func(c Cut) bool { return !c.holds(countKinds(n, people...)) }) {
			t.Fatalf("seed %d: %v can be assigned, but breaks one of %v", seed, people, cuts[seed])
		}
	})
}

func TestAKindThatIsNoHarderCanTakeAnothersPlace(t *testing.T) {
	swaps := 0
	eachWalk(func(seed uint64, n *Network, _ *Flow, people []Kind, next Kind, _ bool) {
		if len(people) == 0 || next == people[0] || !n.NoHarder(next, people[0]) {
			return
		}
		swaps++
		if len(everyLoad(n, append(slices.Clone(people[1:]), next))) == 0 {
			t.Fatalf("seed %d: kind %d cannot replace the first of %v", seed, next, people)
		}
	})
	if swaps < 100 {
		t.Errorf("only %d swaps were tried", swaps)
	}
}

// The most even caseloads are those with the least sum of squares.
func TestAssignmentsAreAsEvenAsAnyCanBe(t *testing.T) {
	earlier := loads{3, 0, 1, 0, 2}
	squares := func(l loads) (sum int64) {
		for p, load := range l {
			sum += (load + earlier[p]) * (load + earlier[p])
		}
		return sum
	}
	eachWalk(func(seed uint64, n *Network, _ *Flow, people []Kind, _ Kind, _ bool) {
		assigned, _ := n.Assign(people, earlier[:])
		var got loads
		for i, professionals := range assigned {
			need := n.Needs[people[i]]
			outside := slices.ContainsFunc(professionals, func(p Professional) bool { return !slices.Contains(need.Team, p) })
			if outside || len(slices.Compact(slices.Clone(professionals))) != int(need.Links) {
				t.Fatalf("seed %d: %+v is given %v", seed, need, professionals)
			}
			for _, p := range professionals {
				got[p]++
			}
		}
		possible := everyLoad(n, people)
		for other := range possible {
			if !possible[got] || squares(other) < squares(got) {
				t.Fatalf("seed %d: got %v, where %v is possible", seed, got, other)
			}
		}
	})
}
