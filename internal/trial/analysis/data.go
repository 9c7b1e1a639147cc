package analysis

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/study/lmm"
)

// Input is the tables that models are fitted to. They need only the columns that [Options.Needs] lists.
type Input struct {
	Design Design
	Panel  *cells.Table // nil if there is none

	Source     string       // as the user named it; "" to fit the panel
	Table      *cells.Table // the source's
	ReadsPanel bool         // the source is a query or view of the panel
}

// Needs lists the columns that a run may read, of the panel or of another source.
func (o Options) Needs(d Design) []string {
	names := slices.Concat(o.Scores, o.Adjust, o.Factors, d.Scores, d.beforeTheDraw(),
		[]string{d.Time, d.Person, armColumn, clusterColumn, numberColumn, anyScore})
	if given, err := o.formula(); err == nil && given != nil {
		names = append(names, given.Columns()...)
	}
	for _, pair := range o.Reference {
		name, _, _ := strings.Cut(pair, "=")
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

// data is the table that models are fitted to.
type data struct {
	options  Options
	given    *lmm.Formula // nil for the default model
	design   Design
	table    *cells.Table
	codebook column.Codebook

	source     string // "" for the panel
	panel      *data  // to compare a source with, if there is a panel
	readsPanel bool

	// By column.
	references map[string]string
	doubts     map[string]notice.List
	units      map[string]string // of dates and timestamps
}

func dataOf(t *cells.Table, design Design, o Options) *data {
	return &data{
		options: o, design: design, table: t, codebook: t.Codebook,
		references: map[string]string{}, doubts: map[string]notice.List{}, units: map[string]string{},
	}
}

func newData(in Input, o Options) (d *data, err error) {
	if in.Source == "" {
		o.Missing = nil // survey has applied them
		d = dataOf(in.Panel, in.Design, o)
	} else {
		d = dataOf(in.Table, in.Design, o)
		d.standBeside(in)
	}
	d.given, err = o.formula()
	if err != nil {
		return nil, err
	}
	for _, pair := range o.Reference {
		name, level, found := strings.Cut(pair, "=")
		if !found {
			return nil, usage.Mark(notice.Errorf("{{reference}} cannot be %q: give a column and its level, such as arm=Ctrl", pair))
		}
		d.references[strings.TrimSpace(name)] = strings.TrimSpace(level)
	}
	for _, name := range slices.AppendSeq(slices.Concat(o.Factors, o.Scores), maps.Keys(d.references)) {
		if _, err := d.column(name); err != nil {
			return nil, err
		}
	}
	return d, d.checkAdjustment()
}

// standBeside keeps the panel's design only for a source that has its people and times, such as a query of one school.
func (d *data) standBeside(in Input) {
	d.source, d.readsPanel = in.Source, in.ReadsPanel
	if in.Panel != nil {
		d.panel = dataOf(in.Panel, in.Design, Options{})
	}
	if !d.has(d.design.Time) || !d.has(d.design.Person) {
		d.design = Design{Arms: d.design.Arms}
	}
	d.design.Scores = slices.DeleteFunc(slices.Clone(d.design.Scores), func(score string) bool { return !d.has(score) })
	if d.readsPanel && d.codebook == nil && d.design.Person != "" {
		d.codebook = maps.Clone(in.Panel.Codebook)
		maps.DeleteFunc(d.codebook, func(name string, _ column.Coding) bool { return !d.isAsInPanel(name) })
	}
}

// isAsInPanel reports whether a query has left a column's values as they were, so that its labels still hold.
func (d *data) isAsInPanel(name string) bool {
	pairs := func(t *cells.Table) map[[2]string]bool {
		found := map[[2]string]bool{}
		people, c := t.Find(d.design.Person), t.Find(name)
		for row := 0; c != nil && row < c.Len(); row++ {
			found[[2]string{people.At(row), c.At(row)}] = true
		}
		return found
	}
	own, panel := pairs(d.table), pairs(d.panel.table)
	maps.DeleteFunc(own, func(pair [2]string, _ bool) bool { return panel[pair] })
	return len(own) == 0
}

func (d *data) has(name string) bool { return slices.Contains(d.table.Names, name) }

// column finds one by its exact name, as R does.
func (d *data) column(name string) (*cells.Column, error) {
	if c := d.table.Find(name); c != nil {
		return c, nil
	}
	if c, err := d.derive(name); c != nil || err != nil {
		return c, err
	}
	err := fmt.Errorf("%s has no column %s: did you mean %s? It has %s",
		d.table.Name, wording.Quote(name), wording.Nearest(name, d.table.Names), wording.Names(d.table.Names))
	switch {
	case d.source != "":
	case d.design.isGrouped():
		err = fmt.Errorf("%w. Whatever the survey called them, its people are person here, their groups group_id, and their arms arm", err)
	default:
		err = fmt.Errorf("%w. Whatever the survey called them, its people are participant_id here, and their arms arm", err)
	}
	return nil, err
}

// derive makes stratum or time_number for a table that lacks it, such as a query that left it out. It is nil for any
// other column.
func (d *data) derive(name string) (*cells.Column, error) {
	made, from, lookUp := column.Column{Name: name, Type: "DOUBLE"}, d.design.Time, d.design.numberOf
	switch {
	case name == stratumColumn && d.design.Stratified && d.design.Allocation != nil:
		strata := d.design.strataByCluster()
		made.Type, from = "VARCHAR", clusterColumn
		lookUp = func(cluster string) (string, bool) { return strata[cluster], strata[cluster] != "" }
	case name != numberColumn || d.design.Time == "":
		return nil, nil
	}
	known, err := d.column(from)
	if err != nil {
		return nil, err
	}
	c := known.AsLevels().Map(lookUp)
	c.Column, c.Raw = made, false
	return c, nil
}
