package survey

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// Source is a table that a user named, with the rules by which a setting finds one of its columns.
type Source struct {
	*cells.Table
	Finder
}

// A Finder's errors name the settings that would mend them.
type Finder interface {
	Column(name, setting string) (column.Column, error)
	PersonColumn(name string, taken []column.Column) (column.Column, error)
}

func newReading(p *plan, source Source, o Options) *reading {
	r := &reading{options: o, missing: label.NewMissing(o.Missing), plan: p, finder: source.Finder, codebook: column.Codebook{}}
	r.panel = &Panel{plan: p, codebook: column.Codebook{}, Notices: source.Notices, RowsRead: source.Columns[0].Len()}
	r.name, r.others = source.Name, slices.Clone(source.Columns)
	maps.Copy(r.codebook, source.Codebook)
	for row := range r.panel.RowsRead {
		r.rows = append(r.rows, row+1)
	}
	return r
}

// sortColumns gives each of the source's columns its part.
func (r *reading) sortColumns() error {
	if len(r.rows) == 0 {
		return fmt.Errorf("%s has no rows: check that it is the right survey", r.name)
	}
	for _, find := range []func() error{r.findPeople, r.findArm, r.findTime, r.findScores} {
		if err := find(); err != nil {
			return err
		}
	}
	r.panel.Columns, r.panel.IDColumn = r.describeColumns(), r.people.IDs.Name
	if r.plan.grouped() {
		r.panel.GroupColumn = r.people.Groups.Name
	}
	return nil
}

// claim takes the column that a flag names out of the others.
func (r *reading) claim(name, flag string) (*cells.Column, error) {
	found, err := r.finder.Column(name, flag)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(r.others, func(c *cells.Column) bool { return c.Name == found.Name })
	if at < 0 {
		return nil, usage.Mark(notice.Errorf("%s names %s, which already has another part in the survey: give each column one",
			notice.Setting(flag), found.Name))
	}
	c := r.others[at]
	r.others = slices.Delete(r.others, at, at+1)
	return c, nil
}

// unclaimed lists the names, among the others, that meet a test.
func (r *reading) unclaimed(meets func(name string) bool) (names []string) {
	for _, c := range r.others {
		if meets(c.Name) {
			names = append(names, c.Name)
		}
	}
	return names
}

func (r *reading) has(name string) bool {
	return r.unclaimed(func(other string) bool { return strings.EqualFold(name, other) }) != nil
}

func (r *reading) findPeople() (err error) {
	var taken []column.Column
	if r.plan.grouped() {
		name := cmp.Or(r.options.Group, r.plan.Group)
		if !r.has(name) && r.has("group_id") {
			name = "group_id"
		}
		if r.people.Groups, err = r.claim(name, "group"); err != nil {
			return fmt.Errorf("the plan's IDs are unique only within a group, but %w", err)
		}
		group, _ := r.finder.Column(name, "group")
		taken = append(taken, group)
	} else if r.options.Group != "" {
		return usage.Mark(notice.Errorf("the plan was made without {{group}}, so its IDs have no %s: leave "+
			"{{group}} out, or give it to solve as well", r.options.Group))
	}
	id, err := r.finder.PersonColumn(r.options.ID, taken)
	if r.options.ID == "" && !r.has("participant_id") {
		if choice := r.chooseID(id.Name); choice.Rivals != nil {
			return choice.Undecided(r.name)
		} else if choice.Column != "" {
			id.Name, err = choice.Column, nil
		}
	}
	if err == nil {
		r.people.IDs, err = r.claim(id.Name, "id")
	}
	return err
}

func (r *reading) findArm() (err error) {
	if r.options.ArmColumn != "" || r.has("arm") {
		r.arm, err = r.claim(cmp.Or(r.options.ArmColumn, "arm"), "arm-column")
	}
	return err
}

func (r *reading) findTime() (err error) {
	if len(r.options.Wide) > 0 {
		return nil
	}
	name := r.options.Time
	if name == "" {
		usual := r.unclaimed(IsTimeName)
		if len(usual) > 1 {
			return usage.Mark(notice.Errorf("cannot tell which column of %s is the time: give {{time}} one of %s", r.name, wording.Names(usual)))
		} else if len(usual) == 0 {
			return nil
		}
		name = usual[0]
	}
	r.time, err = r.claim(name, "time")
	return err
}

// IsTimeName reports whether a column's name is usual for a survey's time.
func IsTimeName(name string) bool {
	usual := strings.Fields("time timepoint wave visit occasion session round term semester day week month year")
	return slices.Contains(usual, strings.TrimSuffix(strings.ToLower(name), "s"))
}

// findScores falls back on the columns for which the config has an instrument.
func (r *reading) findScores() error {
	if len(r.options.Wide) > 0 {
		return nil
	}
	names := r.options.Scores
	if len(names) == 0 {
		names = r.unclaimed(func(name string) bool { _, known := r.options.Instruments[strings.ToLower(name)]; return known })
	}
	if len(names) == 0 {
		return usage.Mark(notice.Errorf("say which columns of %s are scores: give {{scores}} some of %s, or "+
			"{{wide}} patterns such as 'depression_w{time}'",
			r.name, wording.Names(r.unclaimed(func(string) bool { return true }))))
	}
	for _, name := range names {
		score, err := r.claim(name, "scores")
		if err != nil {
			return err
		}
		r.scores = append(r.scores, score)
	}
	return nil
}
