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
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// data is the table that models are fitted to.
type data struct {
	options    Options
	design     design
	db         *duck.DB
	table      *sqlsrc.Table
	source     string            // "" for the panel
	references map[string]string // by column
	loaded     map[string]*cells.Column
	doubts     map[string][]string // by column
	units      map[string]string   // of dates and timestamps, by column
}

func openData(ctx context.Context, s *store.Store, o Options) (_ *data, err error) {
	d := &data{options: o, db: s.DB, references: map[string]string{}, loaded: map[string]*cells.Column{}, doubts: map[string][]string{}, units: map[string]string{}}
	if d.design, err = loadDesign(ctx, s); err != nil {
		return nil, err
	}
	if o.Source != "" {
		err = d.openSource(ctx)
	} else {
		err = d.openPanel(ctx, s)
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
		if _, err := d.describe(name); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (d *data) openPanel(ctx context.Context, s *store.Store) (err error) {
	if d.design.time == "" {
		return fmt.Errorf("%s holds no panel in the schema %s: run ssmpq survey first, name the panel's database with --db, or give model a source and --formula",
			s.DB.Path, s.Schema)
	}
	d.options.Missing = nil // survey has applied them
	d.table = &sqlsrc.Table{Name: "the panel", SQL: s.Table("panel").String()}
	d.table.Columns, err = s.DB.Describe(ctx, d.table.SQL)
	return err
}

// openSource keeps the panel's design only for a source that looks drawn from it, such as a query of one school.
func (d *data) openSource(ctx context.Context) (err error) {
	if d.table, err = sqlsrc.OpenTable(ctx, d.db, d.options.Source, d.options.Format); err != nil {
		return err
	}
	if d.source = d.table.Name; !d.has(d.design.time) || !d.has(d.design.person) {
		d.design = design{arms: d.design.arms}
	}
	d.design.scores = slices.DeleteFunc(d.design.scores, func(score string) bool { return !d.has(score) })
	// A query is run once, since one with no fixed order could give each column its rows in another.
	fixed := column.Ident(d.db.TempName("model"))
	if err := d.db.Exec(ctx, "CREATE TEMP TABLE "+fixed+" AS FROM "+d.table.SQL); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("cannot read %s: %s", d.table.Name, duck.Cause(err)))
	}
	d.table.SQL = fixed
	return nil
}

func (d *data) has(name string) bool {
	return slices.ContainsFunc(d.table.Columns, func(c column.Column) bool { return c.Name == name })
}

// describe finds a column by its exact name, as R does.
func (d *data) describe(name string) (column.Column, error) {
	var names []string
	for _, c := range d.table.Columns {
		if names = append(names, c.Name); c.Name == name {
			return c, nil
		}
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
	described, err := d.describe(name)
	if err != nil {
		return nil, err
	}
	read, err := cells.Read(ctx, d.db, d.table.SQL, []column.Column{described}, d.table.Text)
	if err != nil {
		return nil, err
	}
	d.loaded[name] = read[0]
	return read[0], nil
}
