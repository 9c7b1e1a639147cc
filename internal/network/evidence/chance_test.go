package evidence

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// looseClass has fewer and weaker circles than a class: about two in five nominations are returned.
func looseClass(r *rand.Rand, size int) *class {
	c := &class{Rand: r, size: size}
	circle := r.Perm(size)
	for from := range size {
		for to := range size {
			if chance := map[bool]float64{true: 0.5, false: 0.8 / float64(size)}[circle[from]/5 == circle[to]/5]; from != to && r.Float64() < chance {
				c.ties = append(c.ties, [2]int{from, to})
			}
		}
	}
	return c
}

// nominations gives the class's ties, with a tenth of the pupils absent, and each friend under a code.
func (c *class) nominations(code []int) (all []Nomination) {
	absent := c.Perm(c.size)[:c.size/10]
	for _, t := range c.ties {
		if !slices.Contains(absent, t[0]) {
			all = append(all, Nomination{int32(t[0]), int32(code[t[1]])})
		}
	}
	return all
}

func (c *class) ownCodes() []int { return slices.Sorted(slices.Values(c.Perm(c.size))) }

func listedOnce(all []Nomination) (once []Nomination) {
	for _, n := range all {
		if n = (Nomination{min(n.From, n.To), max(n.From, n.To)}); !slices.Contains(once, n) {
			once = append(once, n)
		}
	}
	return once
}

// docs/formats.md quotes these counts.
func TestChanceOnSimulatedClasses(t *testing.T) {
	const classes = 200
	small := func(r *rand.Rand) *class { return looseClass(r, 15) }
	loose := func(r *rand.Rand) *class { return looseClass(r, 20+r.IntN(16)) }
	right := func(c *class) bool { return AgainstChance(c.size, c.nominations(c.ownCodes()), false).IsScrambled }
	once := func(c *class) bool {
		return AgainstChance(c.size, listedOnce(c.nominations(c.ownCodes())), true).IsScrambled
	}
	scrambled := func(c *class) bool { return AgainstChance(c.size, c.nominations(c.Perm(c.size)), false).IsScrambled }
	for _, c := range []struct {
		name        string
		least, most int
		make        func(*rand.Rand) *class
		isWarned    func(*class) bool
	}{
		{"a class", 0, 0, newClass, right},
		{"a class listed once", 0, 4, newClass, once},
		{"a loose class", 0, 4, loose, right},
		{"a loose class listed once", 0, 10, loose, once},
		{"a loose class of 15", 0, 14, small, right},
		{"a scrambled class", 190, classes, newClass, scrambled},
		{"a scrambled loose class", 190, classes, loose, scrambled},
		{"a scrambled class of 15", 150, classes, small, scrambled},
	} {
		count := 0
		for seed := range uint64(classes) {
			if c.isWarned(c.make(rand.New(rand.NewPCG(seed, 22)))) {
				count++
			}
		}
		if t.Logf("%s is warned of in %d of %d", c.name, count, classes); count < c.least || count > c.most {
			t.Errorf("%s: want %d to %d", c.name, c.least, c.most)
		}
	}
}

func TestSignsAgreeWithCountingEveryTriple(t *testing.T) {
	for seed := range uint64(20) {
		c := looseClass(rand.New(rand.NewPCG(seed, 1)), 12)
		all := c.nominations(c.ownCodes())
		names := func(a, b int32) bool { return slices.Contains(all, Nomination{a, b}) }
		tied := func(a, b int32) bool { return names(a, b) || names(b, a) }
		var want Signs
		for a := range int32(c.size) {
			for b := range a {
				if names(a, b) && names(b, a) {
					want.Returned++
				}
				for third := range b {
					if tied(a, b) && tied(b, third) && tied(a, third) {
						want.Triangles++
					}
				}
			}
		}
		if got := newShuffler(c.size, all).signs(); got != want {
			t.Errorf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
}

// Where everyone names everyone, or nearly, shuffling changes nothing.
func TestADenseNetworkIsNotFaulted(t *testing.T) {
	var all []Nomination
	for pair := range int32(8 * 8) {
		if n := (Nomination{pair / 8, pair % 8}); n.From != n.To && pair%11 != 0 {
			all = append(all, n)
		}
	}
	if test := AgainstChance(8, all, false); test.IsScrambled {
		t.Errorf("got %+v", test)
	}
}

func TestCirclesThatKeepToThemselvesAreNotFaulted(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var all []Nomination
	for pupil := range int32(120) {
		for _, other := range r.Perm(4)[:2] {
			all = append(all, Nomination{pupil, pupil/4*4 + int32(other)})
		}
	}
	if test := AgainstChance(120, all, false); test.IsScrambled {
		t.Errorf("got %+v", test)
	}
}
