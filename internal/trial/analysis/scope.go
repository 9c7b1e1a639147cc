package analysis

import (
	"math"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// A scope is how the rows that were fitted stand to the panel's. Randomisation makes whole arms
// comparable, and any part of them that was fixed before the draw; it says nothing of other parts.
type scope int

const (
	whole     scope = iota // all the panel's scores, or all those of some times or some arms
	subgroup               // those of the people with certain values of a column that the draw cannot affect
	selected               // any other selection from the panel, or one that cannot be matched with it
	unrelated              // not from the panel
)

// beforeTheDraw lists the panel's columns that cannot depend on a person's arm. planned_role is among
// them because it is found in the same way in every arm.
func (d Design) beforeTheDraw() []string {
	return slices.DeleteFunc([]string{"sgs_before", "degree", "group_id", stratumColumn, plannedColumn},
		func(name string) bool { return slices.Contains(d.afterTheDraw(), name) })
}

// afterTheDraw lists those that a person's arm can decide.
func (d Design) afterTheDraw() []string {
	if d.LaterPlan {
		return []string{"role", "sgs_after", "sgs_before", "degree"}
	}
	return []string{"role", "sgs_after"}
}

// A visit is one row of the panel.
type visit struct{ person, time, arm string }

// findScope compares a source's rows with the panel's, since no reading of a query's text could tell what it keeps.
func (f *Fit) findScope(d *data) error {
	switch {
	case d.source == "":
		return nil
	case d.design.Time == "" && !d.readsPanel:
		f.scope = unrelated
		return nil
	case d.design.Time == "":
		f.scope = selected
		if len(d.design.Arms) > 0 {
			f.tell(notice.Warning("not-the-trial", "The rows of %s come from the panel, but cannot be matched with "+
				"it, so they may not be the arms as they were drawn.", d.table.Name).
				Advise("Keep the panel's columns for the person and the time under their own names."))
		}
		return nil
	}
	columns, err := d.columnsOf(f.Formula)
	if err != nil {
		return err
	}
	withArms := len(d.design.Arms) > 0 && d.has(armColumn)
	own, err := d.visits(withArms)
	if err != nil {
		return err
	}
	panel, err := d.panel.visits(withArms)
	if err != nil {
		return err
	}
	if !isPartOf(own, panel) {
		f.scope = unrelated
		if d.readsPanel {
			f.scope = selected
			f.tell(notice.Warning("not-the-trial", "The rows of %s are not the panel's: it repeats some, or "+
				"changes their person, time or arm.", d.table.Name))
		}
		return nil
	}
	kept := map[visit]bool{}
	for row, score := range columns[0].Values {
		if !math.IsNaN(score) {
			kept[own[row]] = true
		}
	}
	return f.judgeSelection(d, panel, kept)
}

func (d *data) visits(withArms bool) ([]visit, error) {
	names := []string{d.design.Person, d.design.Time}
	if withArms {
		names = append(names, armColumn)
	}
	var parts [3]*cells.Column
	for i, name := range names {
		c, err := d.column(name)
		if err != nil {
			return nil, err
		}
		parts[i] = c.Labels()
	}
	visits := make([]visit, parts[0].Len())
	for row := range visits {
		visits[row] = visit{parts[0].At(row), parts[1].At(row), parts[2].At(row)}
	}
	return visits, nil
}

// isPartOf reports whether each of some visits is one of all, and none comes twice.
func isPartOf(some, all []visit) bool {
	unused := make(map[visit]bool, len(all))
	for _, v := range all {
		unused[v] = true
	}
	for _, v := range some {
		if !unused[v] {
			return false
		}
		delete(unused, v)
	}
	return true
}

// judgeSelection looks at which of the panel's scores are kept, within the times and arms of which any are.
func (f *Fit) judgeSelection(d *data, panel []visit, kept map[visit]bool) error {
	scored, err := d.panel.scoredRows(f.Formula.Outcome)
	if err != nil {
		return err
	}
	times, arms, people := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for v := range kept {
		times[v.time], arms[v.arm], people[v.person] = true, true, true
	}
	share := wording.Number(len(kept)) + " of the panel's " + wording.Count(len(scored), "score")
	rows := slices.DeleteFunc(slices.Clone(scored), func(row int) bool { return !times[panel[row].time] || !arms[panel[row].arm] })
	if len(arms) < 2 && len(d.design.Arms) > 1 {
		f.scope = selected
		f.tell(notice.Warning("not-the-trial", "The model is of %s, which keeps %s and does not tell two arms "+
			"apart, so it is not the trial's result.", d.table.Name, share))
		return nil
	}
	if !slices.ContainsFunc(rows, func(row int) bool { return !kept[panel[row]] }) {
		if len(rows) < len(scored) {
			f.tell(notice.Note("some-rows", "The model is of %s, which keeps only some times or arms: %s.", d.table.Name, share))
		}
		return nil
	}
	for _, name := range d.design.beforeTheDraw() {
		if !d.panel.has(name) {
			continue
		}
		c, err := d.panel.column(name)
		if err != nil {
			return err
		}
		if decides(c, rows, func(row int) bool { return kept[panel[row]] }) {
			f.scope = subgroup
			f.tell(notice.Note("subgroup", "The model is of %s, which keeps %s by their %s. It is a subgroup's "+
				"result, and not the whole study's.",
				d.table.Name, wording.Count(len(people), "person"), name))
			return nil
		}
	}
	f.scope = selected
	if len(d.design.Arms) == 0 {
		f.tell(notice.Note("some-rows", "The model is of %s, which keeps %s.", d.table.Name, share))
		return nil
	}
	f.tell(notice.Warning("not-the-trial", "The model is of %s, which keeps %s, so it is not the trial's "+
		"result. Its arms can be compared only if those rows were chosen by something that was fixed before "+
		"the draw, which role is not.", d.table.Name, share))
	return nil
}

// scoredRows lists the rows that have the outcome or, if a query made that column, every score.
func (d *data) scoredRows(outcome string) ([]int, error) {
	names := d.design.Scores
	if slices.Contains(names, outcome) {
		names = []string{outcome}
	}
	var scores frame
	for _, name := range names {
		c, err := d.variable(name, asOutcome)
		if err != nil {
			return nil, err
		}
		scores = append(scores, *c)
	}
	return scores.complete(), nil
}

// decides reports whether a column's value alone tells which of the rows are kept.
func decides(c *cells.Column, rows []int, isKept func(row int) bool) bool {
	fates := map[int32]bool{}
	for _, row := range rows {
		if fate, seen := fates[c.Codes[row]]; seen && fate != isKept(row) {
			return false
		}
		fates[c.Codes[row]] = isKept(row)
	}
	return true
}
