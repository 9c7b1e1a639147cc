package solver

import (
	"encoding/binary"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/staffing"
)

// staff says which professionals could give each person a new link.
type staff struct {
	earlier  []int64 // by professional: their kept links
	room     []int64 // by professional: the new links that they can take
	teams    [][]staffing.Professional
	withRoom []int   // by team: its members who have room
	teamOf   []int32 // nil if there is one team
	keptBy   map[Person][]staffing.Professional
	hasKept  personSet // spares most people a look in the map
}

func newStaff(p Problem, o Options) *staff {
	size := p.professionals(o)
	s := &staff{earlier: make([]int64, size), room: make([]int64, size), teamOf: p.TeamOf}
	s.keep(p)
	everyone := make([]int, size)
	for i := range size {
		everyone[i], s.room[i] = i+1, int64(p.capacity(i+1))-s.earlier[i]
	}
	if p.TeamOf == nil {
		p.Teams = [][]int{everyone}
	}
	for _, numbers := range p.Teams {
		team := make([]staffing.Professional, len(numbers))
		for i, number := range numbers {
			team[i] = staffing.Professional(number - 1)
		}
		slices.Sort(team)
		team = slices.Compact(team)
		s.teams, s.withRoom = append(s.teams, team), append(s.withRoom, s.countWithRoom(team))
	}
	return s
}

func (s *staff) keep(p Problem) {
	if len(p.Kept) == 0 {
		return
	}
	s.keptBy, s.hasKept = map[Person][]staffing.Professional{}, newPersonSet(p.Census.Graph.People())
	for _, link := range p.Kept {
		s.keptBy[link.Person] = append(s.keptBy[link.Person], staffing.Professional(link.Professional-1))
		s.hasKept.add(link.Person)
		s.earlier[link.Professional-1]++
	}
	for _, professionals := range s.keptBy {
		slices.Sort(professionals)
	}
}

func (s *staff) size() int { return len(s.room) }

// kept returns the professionals to whom a person is linked already, ascending.
func (s *staff) kept(p Person) []staffing.Professional {
	if s.keptBy == nil || !s.hasKept.has(p) {
		return nil
	}
	return s.keptBy[p]
}

func (s *staff) teamNumber(p Person) int32 {
	if s.teamOf == nil {
		return 0
	}
	return s.teamOf[p]
}

// team returns the professionals who serve a person and are not linked to them yet, ascending.
func (s *staff) team(p Person) []staffing.Professional {
	team, kept := s.teams[s.teamNumber(p)], s.kept(p)
	if kept == nil {
		return team
	}
	return slices.DeleteFunc(slices.Clone(team), func(q staffing.Professional) bool { return slices.Contains(kept, q) })
}

// available counts the members of a person's team who have room.
func (s *staff) available(p Person) int {
	if s.kept(p) == nil {
		return s.withRoom[s.teamNumber(p)]
	}
	return s.countWithRoom(s.team(p))
}

func (s *staff) countWithRoom(team []staffing.Professional) (count int) {
	for _, q := range team {
		if s.room[q] > 0 {
			count++
		}
	}
	return count
}

// network sorts people into kinds, by their cost and their team. Kinds are numbered in the order of
// the people, so that nothing depends on how the problem happened to number its teams.
func (s *staff) network(people []Person, cost func(Person) int) *cover.Staff {
	type key struct {
		team string
		cost int
	}
	names := make([]string, len(s.teams))
	for i, team := range s.teams {
		names[i] = teamName(team)
	}
	kinds, kindOf := map[key]staffing.Kind{}, make([]staffing.Kind, len(people))
	var needs []staffing.Need
	for i, person := range people {
		k := key{names[s.teamNumber(person)], cost(person)}
		if s.kept(person) != nil {
			k.team = teamName(s.team(person))
		}
		kind, known := kinds[k]
		if !known {
			kind = staffing.Kind(len(needs))
			kinds[k], needs = kind, append(needs, staffing.Need{Links: int32(k.cost), Team: s.team(person)})
		}
		kindOf[i] = kind
	}
	return &cover.Staff{Network: staffing.NewNetwork(needs, s.room), KindOf: kindOf}
}

// teamName packs a team into a string, which can be the key of a map.
func teamName(team []staffing.Professional) string {
	name := make([]byte, 0, 2*len(team))
	for _, q := range team {
		name = binary.AppendUvarint(name, uint64(q))
	}
	return string(name)
}
