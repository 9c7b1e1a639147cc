package study

import (
	"math/rand/v2"
	"slices"

	"ssmpq/solver"
)

// The simulated cohort has the size of the study by Hsu, Shen and Yan.
const (
	cohortPeople = 812
	cohortTies   = 2800
	circlePeople = 545 // about this many are in small, closed circles
	loosePeople  = 110 // and this many in circles whose members have a few more friends
	circleDegree = 4
	cohortWaves  = 3
	turnover     = 0.06 // the share of ties that end between waves
)

// Cohort is a simulated group of people and their friendships.
type Cohort struct {
	People int
	Waves  [][][2]solver.Person // the ties of each wave, once each
}

// SimulateCohort makes 812 people with 2,800 ties, seen in three waves. Over half are in small
// circles of mixed shapes, which hold several hundred 4-SGs; some are in looser circles; the rest are
// well connected. Between waves some ties end and others form, mostly between friends of friends,
// whatever anyone's arm.
func SimulateCohort(seed int64) *Cohort {
	s := society{random: stream(seed, cohortStream), friends: make([][]int, cohortPeople)}
	sociable := 0
	for sociable < circlePeople {
		sociable += s.addCircle(sociable)
	}
	closed := sociable
	var looseCircles [][2]int
	for sociable < closed+loosePeople {
		first := sociable
		sociable += s.addCircle(first)
		looseCircles = append(looseCircles, [2]int{first, sociable})
	}
	for _, circle := range looseCircles {
		s.loosen(circle[0], circle[1], sociable)
	}
	s.connect(sociable)
	// Shuffled, so that an ID says nothing about its owner.
	labels := s.random.Perm(cohortPeople)
	c := &Cohort{People: cohortPeople}
	for range cohortWaves {
		c.Waves = append(c.Waves, s.list(labels))
		s.drift()
	}
	return c
}

type society struct {
	random  *rand.Rand
	friends [][]int
	ties    int
}

func (s *society) befriend(p, q int) {
	if p != q && !slices.Contains(s.friends[p], q) {
		s.friends[p], s.friends[q] = append(s.friends[p], q), append(s.friends[q], p)
		s.ties++
	}
}

func (s *society) part(p, q int) {
	s.friends[p] = slices.DeleteFunc(s.friends[p], func(f int) bool { return f == q })
	s.friends[q] = slices.DeleteFunc(s.friends[q], func(f int) bool { return f == p })
	s.ties--
}

func (s *society) hasRoom(p int) bool { return len(s.friends[p]) < circleDegree }

// addCircle joins the people from first on in a clique, a strip of triangles or
// a chain of triangles that meet at their corners, and returns how many they are.
func (s *society) addCircle(first int) (size int) {
	var joined func(i, j int) bool // for i < j
	switch shape := s.random.Float64(); {
	case shape < 0.45:
		size, joined = []int{3, 3, 3, 4, 4, 5}[s.random.IntN(6)], func(_, _ int) bool { return true }
	case shape < 0.8:
		size, joined = 4+s.random.IntN(1+s.random.IntN(12)), func(i, j int) bool { return j-i <= 2 }
	default:
		size, joined = 5+2*s.random.IntN(3), func(i, j int) bool { return j-i == 1 || j-i == 2 && i%2 == 0 }
	}
	for j := range size {
		for i := range j {
			if joined(i, j) {
				s.befriend(first+i, first+j)
			}
		}
	}
	return size
}

// loosen gives the people from first to end-1 friends among the sociable, until each has five to ten.
func (s *society) loosen(first, end, sociable int) {
	degree := circleDegree + 1 + s.random.IntN(5)
	for p := first; p < end; p++ {
		for wanted := degree + s.random.IntN(2); len(s.friends[p]) < wanted; {
			s.befriend(p, sociable+s.random.IntN(cohortPeople-sociable))
		}
	}
}

// connect gives some in the circles a friend among the sociable people, who start at that
// number, and then joins those to their neighbours, their friends' friends and a few strangers.
func (s *society) connect(sociable int) {
	count := cohortPeople - sociable
	for p := range sociable {
		if s.hasRoom(p) && s.random.Float64() < 0.35 {
			s.befriend(p, sociable+s.random.IntN(count))
		}
	}
	for s.ties < cohortTies {
		i := s.random.IntN(count)
		p, q := sociable+i, sociable+(i+1+s.random.IntN(10))%count
		if how := s.random.Float64(); how < 0.15 {
			q = sociable + s.random.IntN(count)
		} else if how < 0.5 {
			q = s.friendOf(s.friendOf(p))
		}
		if q >= sociable {
			s.befriend(p, q)
		}
	}
}

// friendOf is one of p's friends, or p if there are none.
func (s *society) friendOf(p int) int {
	if len(s.friends[p]) == 0 {
		return p
	}
	return s.friends[p][s.random.IntN(len(s.friends[p]))]
}

func (s *society) drift() {
	for s.ties > (1-turnover)*cohortTies {
		p := s.random.IntN(cohortPeople)
		if q := s.friendOf(p); len(s.friends[p]) > 2 && len(s.friends[q]) > 2 {
			s.part(p, q)
		}
	}
	for s.ties < cohortTies {
		p := s.random.IntN(cohortPeople)
		if q := s.friendOf(s.friendOf(p)); s.hasRoom(p) && s.hasRoom(q) || s.random.Float64() < 0.2 {
			s.befriend(p, q)
		}
	}
}

func (s *society) list(labels []int) [][2]solver.Person {
	var ties [][2]solver.Person
	for p, friends := range s.friends {
		for _, q := range friends {
			if labels[p] < labels[q] {
				ties = append(ties, [2]solver.Person{solver.Person(labels[p]), solver.Person(labels[q])})
			}
		}
	}
	slices.SortFunc(ties, func(a, b [2]solver.Person) int { return slices.Compare(a[:], b[:]) })
	return ties
}
