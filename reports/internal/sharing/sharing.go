// Package sharing copies a study's results, and the columns of the panel that they rest on, under new random numbers.
// The copy is a store of its own in memory, so the scripts and the page that are made from it can see nothing else.
package sharing

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/db/store"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/analysis"
	"ssmpq/queries"
	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

// Shared is the copy.
type Shared struct {
	*store.Store
	traits []string // the panel's columns that others may know of a person
}

// copier makes it.
type copier struct {
	from   *store.Store
	reader *stored.Reader
	study  *stored.Study
	kept   []string // the panel's columns
	scores []string
	keys   keys
}

// Copy takes a store that has a panel.
func Copy(ctx context.Context, from *store.Store, r *stored.Reader) (*Shared, error) {
	c := &copier{from: from, reader: r, study: r.Study()}
	models := r.Models()
	ofPanel := slices.DeleteFunc(slices.Clone(models), func(m stored.Model) bool { return m.Source != "" })
	if len(ofPanel) == 0 {
		ofPanel = r.DefaultModels()
	}
	numbered := c.chooseColumns(ofPanel)
	if err := r.Err(); err != nil {
		return nil, err
	}
	catalog := from.DB.TempName("shared")
	if err := from.DB.Exec(ctx, "ATTACH ':memory:' AS "+catalog+" (READ_WRITE)"); err != nil {
		return nil, err
	}
	var err error
	if c.keys, err = drawKeys(ctx, from, c.study, numbered); err != nil {
		return nil, err
	}
	shared := &Shared{Store: &store.Store{Place: queries.Place{Catalog: catalog, Schema: "shared"}, DB: from.DB}}
	shared.traits = slices.DeleteFunc(slices.Clone(c.kept), func(name string) bool {
		return slices.Contains(c.scores, name) || slices.Contains([]string{"participant_id", "person", "cluster_id", "time_number", c.study.Time}, name)
	})
	return shared, shared.Replace(ctx, func(change *store.Change) error { return c.copyTables(ctx, change) })
}

// chooseColumns keeps those that a model uses, and returns the ones among them that name a group.
func (c *copier) chooseColumns(models []stored.Model) (numbered []string) {
	wanted := []string{"participant_id", c.study.Person, c.study.Time, "arm"}
	if c.study.Randomized || c.study.Unit != "" {
		wanted = append(wanted, "cluster_id")
	}
	numbered = []string{"group_id", "cluster_id", "stratum", c.study.Unit}
	for _, m := range models {
		c.scores, wanted = append(c.scores, m.Outcome), append(wanted, m.Adjusted...)
		formulas := []*lmm.Formula{m.Formula}
		for _, contrasts := range m.Contrasts {
			formulas = append(formulas, contrasts.Formula)
			if contrasts.Population == analysis.Planned {
				wanted = append(wanted, "planned_role")
			}
		}
		for _, formula := range formulas {
			wanted = append(wanted, formula.Columns()...)
			for _, level := range formula.Random {
				numbered = append(numbered, level.Group...)
			}
		}
	}
	for _, col := range c.reader.Tables.Find("panel").Columns {
		if slices.Contains(wanted, col.Name) {
			c.kept = append(c.kept, col.Name)
			if heading.IsGroup(col.Name) && col.Type == "VARCHAR" {
				numbered = append(numbered, col.Name)
			}
		}
	}
	slices.Sort(numbered)
	return slices.DeleteFunc(slices.Compact(numbered), func(name string) bool {
		return !slices.Contains(c.kept, name) || slices.Contains([]string{"participant_id", "person", "arm", c.study.Time}, name)
	})
}

func (c *copier) copyTables(ctx context.Context, change *store.Change) error {
	layout := struct {
		*stored.Study
		Object, From string
		Kept, Scores []string
		Keys         keys
	}{Study: c.study, Kept: c.kept, Scores: c.scores, Keys: c.keys}
	for _, o := range []*schema.Object{
		schema.Panel, schema.Study, schema.StudyArms, schema.Times, schema.Instruments, schema.Bands, schema.ValueLabels, schema.Flow,
		schema.Fits, schema.Effects, schema.Variances, schema.Levels, schema.Contrasts,
	} {
		table := c.reader.Tables.Find(o.Name)
		if table == nil {
			continue
		}
		var comments []store.Comment
		for _, col := range table.Columns {
			comments = append(comments, store.Comment{Column: col.Name, Text: col.Description})
		}
		if o == schema.Panel {
			for _, name := range append([]string{"participant_id", "person"}, c.keys.Columns...) {
				comments = append(comments, store.Comment{Column: name, Text: "A random number, drawn for this copy, in place of the study's own value."})
			}
		}
		layout.Object, layout.From = o.Name, c.from.Current(o)
		query, err := c.from.Render("report/shared.sql", layout)
		if err == nil {
			err = change.DefineAs(ctx, o, query, comments...)
		}
		if err != nil {
			return fmt.Errorf("cannot copy %s: %w", o.Name, err)
		}
	}
	return nil
}
