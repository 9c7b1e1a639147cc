package allocation

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/network"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/solver"
	"ssmpq/study"
)

// Settings are what a user decides of an allocation.
type Settings struct {
	Arms         []string
	Unit, Strata string   // columns of the roster, or the groups'
	Balance      []string // likewise
	Seed         int64
}

// Validate tidies the arms' names, and refuses what is wrong whatever the network.
func (s *Settings) Validate() error {
	s.Arms = slices.Clone(s.Arms)
	for i, arm := range s.Arms {
		s.Arms[i] = label.Tidy(arm)
		if (label.Missing{}).Has(arm) || containsFold(s.Arms[:i], s.Arms[i]) {
			return usage.Mark(notice.Errorf("{{arms=%s}} has a blank or repeated name: give each arm its own, as in Ctrl,Exp",
				strings.Join(s.Arms, ",")))
		}
	}
	for i, name := range s.Balance {
		if strings.TrimSpace(name) == "" || containsFold(s.Balance[:i], name) {
			return usage.Mark(notice.Errorf("{{balance=%s}} has a blank or repeated column: list each once", strings.Join(s.Balance, ",")))
		}
	}
	switch {
	case len(s.Arms) < 2:
		return usage.Mark(notice.Errorf("{{arms}} needs two or more names, the reference first, as in Ctrl,Exp"))
	case s.Unit != "" && strings.EqualFold(s.Unit, s.Strata):
		return usage.Mark(notice.Errorf("{{unit}} and {{strata}} are both %s, but a stratum must hold units of every arm: "+
			"stratify by something that several units share", s.Unit))
	}
	return nil
}

func containsFold(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// NeedsRoster reports whether the settings name any column.
func (s Settings) NeedsRoster() bool { return s.Unit != "" || s.Strata != "" || len(s.Balance) > 0 }

// Design is all that decides an allocation.
type Design struct {
	Settings
	Network *network.Network
	Spec    network.Spec // how the network was read, with its roster kept if the settings need it
	Census  *solver.Census
}

// columns are what the settings name, with a row for each person of the network.
type columns struct {
	people        cells.People
	strata, units *cells.Column // nil where the design has none
	traits        []trait
	notices       notice.List
}

// A trait is a column to balance.
type trait struct {
	study.Trait
	name   string
	levels []string // of a categorical one
}

// read takes the people who must have a stratum and a unit.
func (d Design) read(ctx context.Context, needed []bool) (c columns, err error) {
	c.people = cells.PeopleOf(&d.Network.People)
	c.strata, err = d.labels(ctx, c.people, d.Strata, "strata", needed)
	if err != nil {
		return c, err
	}
	c.units, err = d.labels(ctx, c.people, d.Unit, "unit", needed)
	if err != nil {
		return c, err
	}
	for _, name := range d.Balance {
		values, err := d.column(ctx, c.people, name, "balance")
		if err == nil {
			err = c.addTrait(values, label.NewMissing(d.Spec.Missing), needed)
		}
		if err != nil {
			return c, err
		}
	}
	return c, nil
}

func (d Design) column(ctx context.Context, people cells.People, name, setting string) (*cells.Column, error) {
	if people.Groups != nil && strings.EqualFold(name, d.Spec.Group) {
		return cells.Texts(name, people.Len(), people.Groups.At), nil
	}
	if d.Spec.Roster == "" {
		return nil, usage.Mark(notice.Errorf("%s names a column of the roster, so it needs {{roster}}. "+
			"If %s is a column of the ties, give it as {{group}} too", notice.Setting(setting), name))
	}
	_, values, err := d.Network.RosterColumn(ctx, name, setting)
	return cells.Texts(name, len(values), func(p int) string { return values[p] }), err
}

// labels is nil if the setting names no column.
func (d Design) labels(ctx context.Context, people cells.People, name, setting string, needed []bool) (*cells.Column, error) {
	if name == "" {
		return nil, nil
	}
	c, err := d.column(ctx, people, name, setting)
	if err != nil {
		return nil, err
	}
	if lacking := lackingIn(c, people, needed); lacking != nil {
		remedy := map[string]string{"strata": ", with a value such as unknown if need be"}[setting]
		return nil, fmt.Errorf("the roster has no %s for %s (%s): fill it in%s",
			name, wording.Count(len(lacking), "person"), cells.Examples(lacking), remedy)
	}
	return c, nil
}

func lackingIn(c *cells.Column, people cells.People, needed []bool) (lacking []cells.Person) {
	for p := range c.Len() {
		if c.IsNull(p) && needed[p] {
			lacking = append(lacking, people.At(p))
		}
	}
	return lacking
}

// mostCategories keeps a column of names or IDs from being balanced.
const mostCategories = 100

func (c *columns) addTrait(values *cells.Column, missing label.Missing, needed []bool) error {
	answers, _ := values.Answers(missing)
	stray := answers.FirstRow(func(value string) bool { return !cells.IsNumber(value) })
	trait := trait{Trait: study.Trait{Values: answers.Numbers(), Categorical: stray >= 0}, name: answers.Name}
	switch {
	case answers.IsMostlyNumbers():
		return notice.Errorf("the roster has %s for the %s of %s, which is not a number: correct it, or add it to {{missing}}",
			wording.Quote(answers.At(stray)), answers.Name, c.people.At(stray))
	case trait.Categorical && len(answers.Distinct()) > mostCategories:
		return notice.Errorf("{{balance=%s}} has %s, too many to balance: give a column of amounts, or of at most %d labels",
			answers.Name, wording.Count(len(answers.Distinct()), "label"), mostCategories)
	case trait.Categorical:
		trait.levels = answers.Levels()
		trait.Values = answers.Measure(func(value string) (float64, bool) { return float64(slices.Index(trait.levels, value)), true })
	default:
		c.notices.Add(slices.Concat(answers.DoubtCommas(), answers.DoubtCodes())...)
	}
	if lacking := lackingIn(answers, c.people, needed); lacking != nil {
		c.notices.Add(notice.Warning("balance-incomplete", "The roster has no %s for %s (%s), so the arms are balanced in it "+
			"only among the others.", answers.Name, wording.Count(len(lacking), "person"), cells.Examples(lacking)))
	}
	c.traits = append(c.traits, trait)
	return nil
}

// unitOf tells units apart within groups, since two schools can each have a class 7a.
func (c columns) unitOf(p int) cells.Person {
	return cells.Person{Group: c.people.Groups.At(p), ID: c.units.At(p)}
}

// numberUnits numbers the units of some people from 1, in the order of the first person in each. It is nil without units.
func (c columns) numberUnits(enrolled []bool) []int32 {
	if c.units == nil {
		return nil
	}
	numbers, known := make([]int32, len(enrolled)), map[cells.Person]int32{}
	for p := range numbers {
		if enrolled[p] {
			numbers[p] = cmp.Or(known[c.unitOf(p)], int32(len(known)+1))
			known[c.unitOf(p)] = numbers[p]
		}
	}
	return numbers
}

// Inherit replaces the settings and Δ by the allocation's own. It refuses one that the user gave, if that differs.
func (r *Record) Inherit(s *Settings, delta *int, given func(setting string) bool) error {
	own := Settings{Arms: r.Arms, Unit: r.Unit(), Strata: r.Intakes[0].Strata, Balance: r.Balanced(), Seed: r.Seed}
	if own.Strata == "" && r.Strata() > 0 {
		if s.Strata == "" {
			return usage.Mark(notice.Errorf("the arms in %s were drawn within strata, by a release that did not record their column: "+
				"give the same {{strata}} again", r.Schema))
		}
		own.Strata = s.Strata
	}
	values := func(s Settings, delta int) map[string]string {
		return map[string]string{
			"arms": strings.Join(s.Arms, ","), "unit": s.Unit, "strata": s.Strata, "balance": strings.Join(s.Balance, ","),
			"seed": fmt.Sprint(s.Seed), "delta": fmt.Sprint(delta),
		}
	}
	asked, recorded := values(*s, *delta), values(own, r.Delta)
	for _, setting := range slices.Sorted(maps.Keys(asked)) {
		if given(setting) && !strings.EqualFold(asked[setting], recorded[setting]) {
			return usage.Mark(notice.Errorf("{{add}} keeps the allocation's own settings, and its %s is %s, not %s: leave that out",
				notice.Setting(setting), cmp.Or(recorded[setting], "none"), asked[setting]))
		}
	}
	*s, *delta = own, r.Delta
	return nil
}
