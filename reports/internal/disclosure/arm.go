package disclosure

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// An arm is audited by itself, since no figure of a score adds arms up.
type arm struct {
	number  int
	columns int
	kinds   [][]Person // the people who agree in every column that splits the figures
}

// A selection says of each kind whether it belongs to a group.
type selection []bool

func armsOf(people []Person, columns int) []arm {
	kinds := map[int]map[string][]Person{}
	for _, p := range people {
		if kinds[p.Arm] == nil {
			kinds[p.Arm] = map[string][]Person{}
		}
		key := strings.Join(p.Parts, "\x00")
		kinds[p.Arm][key] = append(kinds[p.Arm][key], p)
	}
	var arms []arm
	for number, ofArm := range kinds {
		a := arm{number: number, columns: columns}
		for _, key := range slices.Sorted(maps.Keys(ofArm)) {
			a.kinds = append(a.kinds, ofArm[key])
		}
		arms = append(arms, a)
	}
	return arms
}

func (a arm) selectWhere(holds func(kind int, p Person) bool) selection {
	chosen := make(selection, len(a.kinds))
	for kind, people := range a.kinds {
		chosen[kind] = holds(kind, people[0])
	}
	return chosen
}

func (a arm) members(g Group) selection {
	return a.selectWhere(func(_ int, p Person) bool { return g.Part == "" || p.Parts[g.By] == g.Part })
}

// valuesOf lists a column's values in the arm, the commonest first.
func (a arm) valuesOf(by int) []string {
	sizes := map[string]int{}
	for _, people := range a.kinds {
		sizes[people[0].Parts[by]] += len(people)
	}
	return slices.SortedFunc(maps.Keys(sizes), func(x, y string) int { return cmp.Or(sizes[y]-sizes[x], cmp.Compare(x, y)) })
}

// shownGroups are the arm and then its parts, in the order in which they are worth showing.
func (a arm) shownGroups(parts [][]string) []Group {
	groups := []Group{{Arm: a.number}}
	for by := range a.columns {
		for _, value := range a.valuesOf(by) {
			if slices.Contains(parts[by], value) {
				groups = append(groups, Group{a.number, by, value})
			}
		}
	}
	return groups
}

// knownGroups are those whose members a reader may know: the arm, each kind, and any set of one column's values.
func (a arm) knownGroups() []selection {
	groups := []selection{a.members(Group{})}
	for one := range a.kinds {
		groups = append(groups, a.selectWhere(func(kind int, _ Person) bool { return kind == one }))
	}
	for by := range a.columns {
		values := a.valuesOf(by)
		for set := 1; set < 1<<len(values)-1; set++ {
			groups = append(groups, a.selectWhere(func(_ int, p Person) bool { return set>>slices.Index(values, p.Parts[by])&1 == 1 }))
		}
	}
	return groups
}
