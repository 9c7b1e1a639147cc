package plan

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// The attributes by which people are told apart.
const (
	ByDegree = "degree"
	ByGroup  = "group"
	ByFairBy = "fair_by"
)

// Portion is what a plan does for the people who have one value of an attribute. [schema.Fairness] says what the
// fields mean.
type Portion struct {
	Attribute, Value                                 string
	People, Places, PlacesRemoved, Recipients, Links int
}

// Share is the part of their places that the plan removes, or NaN if they have none.
func (p Portion) Share() float64 {
	if p.Places == 0 {
		return math.NaN()
	}
	return float64(p.PlacesRemoved) / float64(p.Places)
}

// Portions has the rows of one attribute in order of value, or none if the plan lacks it.
func (r *Result) Portions(attribute string) []Portion { return r.portions(attribute, r.effect()) }

// PortionsInArm is Portions, but counts only the places of the arm that gets links. A control arm is not passed over.
func (r *Result) PortionsInArm(attribute string) []Portion {
	e := *r.effect()
	if r.Arms != nil {
		e.before, e.lost = slices.Clone(e.before), slices.Clone(e.lost)
		for person, arm := range r.Arms.Of {
			if arm != r.Arms.Treated {
				e.before[person], e.lost[person] = 0, 0
			}
		}
	}
	return r.portions(attribute, &e)
}

func (r *Result) portions(attribute string, e *effect) []Portion {
	switch {
	case attribute == ByDegree:
		return r.portionsByDegree(e)
	case attribute == ByGroup && r.Network.GroupType != "":
		return portionsOf(attribute, groupsOf(r.Network), e)
	case attribute == ByFairBy && r.fairBy != nil:
		return portionsOf(attribute, r.fairBy, e)
	}
	return nil
}

func (r *Result) portionsByDegree(e *effect) []Portion {
	var portions []Portion
	for person := range solver.Person(r.Network.Len()) {
		degree := r.Network.Graph.Degree(person)
		for len(portions) <= degree {
			portions = append(portions, Portion{Attribute: ByDegree})
		}
		portions[degree].add(e, person)
	}
	shown := portions[:0]
	for degree, p := range portions {
		if p.People > 0 && (degree <= r.Census.Delta || p.Links > 0) {
			p.Value = strconv.Itoa(degree)
			shown = append(shown, p)
		}
	}
	return shown
}

// portionsOf ends with those who are in no group, if there are any.
func portionsOf(attribute string, g *network.Grouping, e *effect) []Portion {
	var portions []Portion
	for _, value := range append(slices.Clip(g.Labels), "") {
		portions = append(portions, Portion{Attribute: attribute, Value: value})
	}
	for person, group := range g.Of {
		if group == solver.NoGroup {
			group = int32(len(g.Labels))
		}
		portions[group].add(e, solver.Person(person))
	}
	return slices.DeleteFunc(portions, func(p Portion) bool { return p.People == 0 })
}

func (p *Portion) add(e *effect, person solver.Person) {
	p.People++
	p.Places += int(e.before[person])
	p.PlacesRemoved += int(e.lost[person])
	p.Links += int(e.links[person])
	p.Recipients += min(1, int(e.links[person]))
}

// groupsOf puts people in the groups within which their IDs are unique. They are in order of group already.
func groupsOf(n *network.Network) *network.Grouping {
	g := &network.Grouping{Of: make([]int32, n.Len())}
	for person := range solver.Person(n.Len()) {
		if person == 0 || n.GroupRank(person) != n.GroupRank(person-1) {
			g.Labels = append(g.Labels, n.Group(person))
		}
		g.Of[person] = int32(len(g.Labels) - 1)
	}
	return g
}

// ByShare keeps the groups that have places, and puts those that lose the smallest share first.
func ByShare(portions []Portion) []Portion {
	placed := slices.DeleteFunc(slices.Clone(portions), func(p Portion) bool { return p.Places == 0 || p.Value == "" })
	slices.SortStableFunc(placed, func(a, b Portion) int { return cmp.Compare(a.Share(), b.Share()) })
	return placed
}

// NameOf is how a sentence calls some people: "people with 2 friends", "grade 7" or "Hill".
func (r *Result) NameOf(p Portion) string {
	switch p.Attribute {
	case ByDegree:
		return "people with " + p.Value + " friends"
	case ByGroup:
		return network.PlaceName(cmp.Or(r.spec.Group, "group"), p.Value)
	}
	return nameOfGroup(r.fairByText, p.Value)
}

func nameOfGroup(expression, value string) string {
	expression = wording.Label(strings.Join(strings.Fields(expression), " "))
	if value == "true" || value == "false" {
		return "people for whom " + expression + " is " + value
	}
	return network.PlaceName(expression, value)
}

func (r *Result) fairness() Table {
	rows := slices.Concat(r.Portions(ByDegree), r.Portions(ByGroup), r.Portions(ByFairBy))
	return schema.Rows(schema.Fairness, rows, column.Measures("share", func(row int) float64 { return rows[row].Share() }))
}
