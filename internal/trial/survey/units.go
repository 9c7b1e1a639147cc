package survey

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// readUnits settles whether whole schools or classes were drawn. An allocation has recorded that. For the survey's own
// arms, a setting says so, or else the groups do if no group has two arms.
func (r *reading) readUnits(armOf map[cells.Person]string) error {
	name := r.options.Unit
	if drawn := r.plan.Allocation; drawn != nil {
		r.panel.Unit = drawn.Unit()
		if name != "" && !strings.EqualFold(name, drawn.Unit()) {
			return usage.Mark(notice.Errorf("{{unit}} is for arms that ssmpq did not draw, but randomize drew these, by %s: leave it out",
				cmp.Or(drawn.Unit(), "clusters of friends")))
		}
		return nil
	}
	switch {
	case len(r.panel.Arms) < 2 && name != "":
		r.tell(notice.Warning("unused-unit", "%s gives no two arms, so {{unit}} does nothing.", r.name))
	case name != "":
		c, err := r.unitColumn(name)
		if err != nil {
			return err
		}
		return r.numberUnits(c, armOf)
	case len(r.panel.Arms) < 2:
	case r.plan.grouped() && r.isWithinArms(r.people.Groups):
		r.tell(notice.Note("unit-inferred", "No %s has two arms, so the models take it that each was drawn whole.", r.people.Groups.Name).
			Advise("{{unit}} names what was drawn."))
		return r.numberUnits(r.people.Groups, armOf)
	default:
		r.doubtUnits()
	}
	return nil
}

func (r *reading) unitColumn(name string) (*cells.Column, error) {
	if r.plan.grouped() && (strings.EqualFold(name, r.people.Groups.Name) || strings.EqualFold(name, r.plan.Group)) {
		return r.people.Groups, nil
	}
	found, err := r.finder.Column(name, "unit")
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(r.others, func(c *cells.Column) bool { return c.Name == found.Name })
	if at < 0 {
		return nil, usage.Mark(notice.Errorf("{{unit}} names %s, which has another part in the survey: "+
			"give the column of the schools or classes that were drawn", found.Name))
	}
	return r.others[at].Labels(), nil
}

// unitOf tells units apart within groups, since two schools can each have a class 7a.
func (r *reading) unitOf(c *cells.Column, row int) cells.Person {
	if c == r.people.Groups {
		return cells.Person{ID: c.At(row)}
	}
	return cells.Person{Group: r.people.Groups.At(row), ID: c.At(row)}
}

// isWithinArms reports whether no value of a column is found in two arms.
func (r *reading) isWithinArms(c *cells.Column) bool {
	arms := map[cells.Person]int32{}
	for row, arm := range r.panel.arm.Codes {
		if unit := r.unitOf(c, row); arm != cells.Null && !c.IsNull(row) {
			if arms[unit] = cmp.Or(arms[unit], arm); arms[unit] != arm {
				return false
			}
		}
	}
	return true
}

// numberUnits takes each person's unit from their earliest row that has one: someone who changes class was drawn with the first.
func (r *reading) numberUnits(c *cells.Column, armOf map[cells.Person]string) error {
	unitOf, since, order := map[cells.Person]cells.Person{}, map[cells.Person]int{}, r.timeOrder()
	for row := range r.rows {
		person, time := r.people.At(row), order[r.time.At(row)]
		if earlier, seen := since[person]; !c.IsNull(row) && (!seen || time < earlier) {
			unitOf[person], since[person] = r.unitOf(c, row), time
		}
	}
	arms := map[cells.Person]string{}
	for row := range r.rows {
		person := r.people.At(row)
		unit, arm := unitOf[person], armOf[person]
		switch {
		case arm == "":
		case unit.ID == "":
			return fmt.Errorf("%s has an arm but no %s, in that row or any other: fill it in", r.place(row), c.Name)
		case cmp.Or(arms[unit], arm) != arm:
			return notice.Errorf("%s %s has both the arms %s and %s, as in %s, so it was not drawn whole: check {{unit}}. "+
				"If its labels repeat from school to school, give solve {{group}}, or make one column of both",
				c.Name, unit, wording.Quote(arms[unit]), wording.Quote(arm), r.place(row))
		default:
			arms[unit] = arm
		}
	}
	numbers := map[cells.Person]int32{}
	for i, unit := range slices.SortedFunc(maps.Keys(arms), func(a, b cells.Person) int {
		return cmp.Or(column.CompareCodes(a.Group, b.Group), column.CompareCodes(a.ID, b.ID))
	}) {
		numbers[unit] = int32(i + 1)
	}
	r.panel.Unit, r.panel.units = c.Name, map[cells.Person]int32{}
	for person, unit := range unitOf {
		r.panel.units[person] = numbers[unit]
	}
	return nil
}

// doubtUnits warns of a column that looks like the schools or classes that were drawn: none of its values is in two arms,
// though each arm has several, and they hold several people each.
func (r *reading) doubtUnits() {
	const fewestPeople = 4 // in a unit, on average
	for _, c := range r.others {
		if !r.isWithinArms(c) {
			continue
		}
		units, people := make([]map[cells.Person]bool, len(r.panel.arm.Values)), map[cells.Person]bool{}
		total := 0
		for row, arm := range r.panel.arm.Codes {
			if arm == cells.Null || c.IsNull(row) {
				continue
			}
			if units[arm] == nil {
				units[arm] = map[cells.Person]bool{}
			}
			if !units[arm][r.unitOf(c, row)] {
				total++
			}
			units[arm][r.unitOf(c, row)], people[r.people.At(row)] = true, true
		}
		if len(people) >= fewestPeople*total && !slices.ContainsFunc(units[1:], func(in map[cells.Person]bool) bool { return len(in) < 2 }) {
			r.tell(notice.Warning("unit-suspected", "No %s has two arms. If each was drawn whole, the models' intervals will be "+
				"far too narrow.", c.Name).Advise("Say so with {{unit=%s}}.", c.Name))
			return
		}
	}
}

func (r *reading) timeOrder() map[string]int {
	order := map[string]int{}
	for i, time := range r.panel.Times {
		order[time.Value] = i
	}
	return order
}
