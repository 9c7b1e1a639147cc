package survey

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// open loads the source, and sorts its columns into their parts.
func (r *reading) open(ctx context.Context, db *duck.DB) error {
	t, err := sqlsrc.OpenTable(ctx, db, r.options.Source, r.options.Format)
	if err != nil {
		return err
	}
	r.name, r.panel.Warnings = t.Name, t.Warnings
	r.codebook, r.panel.codebook = column.Codebook{}, column.Codebook{}
	maps.Copy(r.codebook, t.Codebook)
	if r.others, err = cells.Read(ctx, db, t.SQL, t.Columns, t.Text); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("cannot read %s: %s", t.Name, duck.Cause(err)))
	}
	if r.panel.RowsRead = r.others[0].Len(); r.panel.RowsRead == 0 {
		return fmt.Errorf("%s has no rows: check that it is the right survey", t.Name)
	}
	for row := range r.panel.RowsRead {
		r.rows = append(r.rows, row+1)
	}
	for _, find := range []func(*sqlsrc.Table) error{r.findPeople, r.findArm, r.findTime, r.findScores} {
		if err := find(t); err != nil {
			return err
		}
	}
	r.panel.Columns = r.describeColumns()
	return nil
}

// claim takes the column that a flag names out of the others.
func (r *reading) claim(t *sqlsrc.Table, name, flag string) (*cells.Column, error) {
	found, err := t.Column(name, flag)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(r.others, func(c *cells.Column) bool { return c.Name == found.Name })
	if at < 0 {
		return nil, usage.Errorf("--%s names %s, which already has another part in the survey: give each column one", flag, found.Name)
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

func (r *reading) findPeople(t *sqlsrc.Table) (err error) {
	var taken []column.Column
	if r.plan.grouped() {
		name := cmp.Or(r.options.Group, r.plan.groupColumn)
		if !r.has(name) && r.has("group_id") {
			name = "group_id"
		}
		if r.people.Groups, err = r.claim(t, name, "group"); err != nil {
			return fmt.Errorf("the plan's IDs are unique only within a group, but %w", err)
		}
		group, _ := t.Column(name, "group")
		taken = append(taken, group)
	} else if r.options.Group != "" {
		return usage.Errorf("the plan was made without --group, so its IDs have no %s: leave --group out, or give it to solve as well", r.options.Group)
	}
	id, err := t.PersonColumn(r.options.ID, taken)
	if r.options.ID == "" && !r.has("participant_id") {
		if choice := r.chooseID(id.Name); choice.Rivals != nil {
			return choice.Undecided(t.Name)
		} else if choice.Column != "" {
			id.Name, err = choice.Column, nil
		}
	}
	if err == nil {
		r.people.IDs, err = r.claim(t, id.Name, "id")
	}
	return err
}

func (r *reading) findArm(t *sqlsrc.Table) (err error) {
	if r.options.ArmColumn != "" || r.has("arm") {
		r.arm, err = r.claim(t, cmp.Or(r.options.ArmColumn, "arm"), "arm-column")
	}
	return err
}

func (r *reading) findTime(t *sqlsrc.Table) (err error) {
	if len(r.options.Wide) > 0 {
		return nil
	}
	name := r.options.Time
	if name == "" {
		usual := r.unclaimed(IsTimeName)
		if len(usual) > 1 {
			return usage.Errorf("cannot tell which column of %s is the time: give --time one of %s", r.name, wording.Names(usual))
		} else if len(usual) == 0 {
			return nil
		}
		name = usual[0]
	}
	r.time, err = r.claim(t, name, "time")
	return err
}

// IsTimeName reports whether a column's name is usual for a survey's time.
func IsTimeName(name string) bool {
	usual := strings.Fields("time timepoint wave visit occasion session round term semester day week month year")
	return slices.Contains(usual, strings.TrimSuffix(strings.ToLower(name), "s"))
}

// findScores falls back on the columns for which the config has an instrument.
func (r *reading) findScores(t *sqlsrc.Table) error {
	if len(r.options.Wide) > 0 {
		return nil
	}
	names := r.options.Scores
	if len(names) == 0 {
		names = r.unclaimed(func(name string) bool { _, known := r.options.Instruments[strings.ToLower(name)]; return known })
	}
	if len(names) == 0 {
		return usage.Errorf("say which columns of %s are scores: give --scores some of %s, or --wide patterns such as 'depression_w{time}'",
			r.name, wording.Names(r.unclaimed(func(string) bool { return true })))
	}
	for _, name := range names {
		score, err := r.claim(t, name, "scores")
		if err != nil {
			return err
		}
		r.scores = append(r.scores, score)
	}
	return nil
}
