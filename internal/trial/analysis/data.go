package analysis

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/lineage"
	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
	"ssmpq/study/lmm"
)

// data is the table that models are fitted to.
type data struct {
	options Options
	given   *lmm.Formula // nil for the default model
	design  design
	store   *store.Store
	table   *sqlsrc.Table

	source     string // "" for the panel
	panel      *data  // to compare a source with, if it has the panel's people and times
	readsPanel bool   // the source is a query or view of it

	// By column.
	references map[string]string
	loaded     map[string]*cells.Column
	doubts     map[string][]string
	units      map[string]string   // of dates and timestamps
	orders     map[string][]string // of the labels in a column of --by
}

func newData(s *store.Store, o Options, given *lmm.Formula, design design) *data {
	return &data{
		options: o, given: given, design: design, store: s,
		references: map[string]string{}, loaded: map[string]*cells.Column{}, doubts: map[string][]string{}, units: map[string]string{},
		orders: map[string][]string{},
	}
}

func openData(ctx context.Context, s *store.Store, o Options, given *lmm.Formula) (*data, error) {
	if o.Source == "" { // so that a time with a zone is spelt as in the report, on any machine
		if err := s.DB.Exec(ctx, "SET TimeZone = 'UTC'"); err != nil {
			return nil, err
		}
	}
	design, err := loadDesign(ctx, s)
	if err != nil {
		return nil, err
	}
	d := newData(s, o, given, design)
	if o.Source != "" {
		err = d.openSource(ctx)
	} else {
		err = d.openPanel(ctx)
	}
	if err != nil {
		return nil, err
	}
	for _, pair := range o.Reference {
		name, level, found := strings.Cut(pair, "=")
		if !found {
			return nil, usage.Errorf("--reference cannot be %q: give a column and its level, such as arm=Ctrl", pair)
		}
		d.references[strings.TrimSpace(name)] = strings.TrimSpace(level)
	}
	for _, name := range slices.AppendSeq(slices.Concat(o.Factors, o.Scores), maps.Keys(d.references)) {
		if _, err := d.column(ctx, name); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (d *data) openPanel(ctx context.Context) (err error) {
	s := d.store
	if d.design.time == "" {
		return fmt.Errorf("%s holds no panel in the schema %s: run ssmpq survey first, name the panel's database with --db, or give model a source and --formula",
			s.DB.Path, s.Schema)
	}
	d.options.Missing = nil // survey has applied them
	d.table = &sqlsrc.Table{Name: "the panel", SQL: s.Table("panel").String()}
	d.table.Columns, err = s.DB.Describe(ctx, d.table.SQL)
	if err == nil {
		d.table.Codebook, err = survey.Codebook(ctx, s)
	}
	return err
}

// openSource keeps the panel's design only for a source that has its people and times, such as a query of one school.
func (d *data) openSource(ctx context.Context) (err error) {
	db := d.store.DB
	d.table, err = sqlsrc.OpenTable(ctx, db, d.options.Source, d.options.Format)
	if err != nil {
		return err
	}
	d.source = d.options.Source
	if d.design.time != "" {
		read, err := lineage.Of(ctx, db, d.table.SQL)
		if err != nil {
			return err
		}
		d.readsPanel = read.Has(d.store.Table("panel"))
		d.panel = newData(d.store, Options{}, nil, d.design)
		if err := d.panel.openPanel(ctx); err != nil {
			return err
		}
	}
	if !d.has(d.design.time) || !d.has(d.design.person) {
		d.design = design{arms: d.design.arms}
	}
	d.design.scores = slices.DeleteFunc(slices.Clone(d.design.scores), func(score string) bool { return !d.has(score) })
	// A query is run once, since one with no fixed order could give each column its rows in another.
	fixed := column.Ident(db.TempName("model"))
	if err := db.Exec(ctx, "CREATE TEMP TABLE "+fixed+" AS FROM "+d.table.SQL); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("cannot read %s: %s", d.table.Name, duck.Cause(err)))
	}
	d.table.SQL = fixed
	return d.borrowCodebook(ctx)
}

func (d *data) has(name string) bool {
	return slices.ContainsFunc(d.table.Columns, func(c column.Column) bool { return c.Name == name })
}

// describe finds a column by its exact name, as R does.
func (d *data) describe(name string) (column.Column, error) {
	var names []string
	for _, c := range d.table.Columns {
		if c.Name == name {
			return c, nil
		}
		names = append(names, c.Name)
	}
	err := fmt.Errorf("%s has no column %s: did you mean %s? It has %s", d.table.Name, wording.Quote(name), wording.Nearest(name, names), wording.Names(names))
	switch {
	case d.source != "":
	case d.design.grouped:
		err = fmt.Errorf("%w. Whatever the survey called them, its people are person here, their groups group_id, and their arms arm", err)
	default:
		err = fmt.Errorf("%w. Whatever the survey called them, its people are participant_id here, and their arms arm", err)
	}
	return column.Column{}, err
}

func (d *data) column(ctx context.Context, name string) (*cells.Column, error) {
	if c := d.loaded[name]; c != nil {
		return c, nil
	}
	if c, err := d.derive(ctx, name); c != nil || err != nil {
		d.loaded[name] = c
		return c, err
	}
	described, err := d.describe(name)
	if err == nil {
		err = d.noteOrder(ctx, described)
	}
	if err != nil {
		return nil, err
	}
	read, err := cells.Read(ctx, d.store.DB, d.table.SQL, []column.Column{described}, d.table.Text)
	if err != nil {
		return nil, err
	}
	d.loaded[name] = read[0]
	return read[0], nil
}

// derive makes stratum or time_number for a table that lacks it: a query that left it out, or a panel
// from release 0.1.0. It is nil for any other column.
func (d *data) derive(ctx context.Context, name string) (*cells.Column, error) {
	made, from, lookUp := column.Column{Name: name, Type: "DOUBLE"}, d.design.time, d.design.numberOf
	switch {
	case d.has(name):
		return nil, nil
	case name == stratumColumn && d.design.hasStrataOfClusters():
		strata := d.design.strataByCluster()
		made.Type, from = "VARCHAR", clusterColumn
		lookUp = func(cluster string) (string, bool) { return strata[cluster], strata[cluster] != "" }
	case name != numberColumn || d.design.time == "":
		return nil, nil
	}
	known, err := d.column(ctx, from)
	if err != nil {
		return nil, err
	}
	c := asLevels(known).Map(lookUp)
	c.Column, c.Raw = made, false
	return c, nil
}
