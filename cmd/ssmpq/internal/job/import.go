package job

import (
	"context"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// Import stores a source as a table of the user's own.
type Import struct {
	Source  string
	Table   string // NAME or SCHEMA.NAME
	Replace bool
	Format  sqlsrc.Format
}

// Run leaves any earlier table whole unless the new one is stored whole.
func (o Import) Run(ctx context.Context, env *Env) error {
	table, err := o.tableName(env)
	if err != nil {
		return err
	}
	return env.withStore(ctx, "", func(s *store.Store) error {
		table.Catalog = s.Catalog
		if err := store.CheckImport(ctx, s.DB, table, o.Replace); err != nil {
			return err
		}
		progress := env.Console.Start("Importing")
		defer progress.Done()
		source, unfinished := sqlsrc.ImportReviewed(ctx, s.DB, o.Source, o.Format, table, env.Review)
		if source == nil {
			return unfinished
		}
		// The new table is there, which must be said even after Ctrl-C.
		var rows, labels int
		if err := s.DB.QueryRow(context.WithoutCancel(ctx), "SELECT count(*) FROM "+source.SQL).Scan(&rows); err != nil {
			return err
		}
		for _, coding := range source.Codebook {
			labels += len(coding.Values)
		}
		progress.Done()
		env.Console.Say("Imported %s and %s from %s.", wording.Count(rows, "row"), wording.Count(len(source.Columns), "column"), source.Name)
		tellImport(env, s.DB, table, labels)
		if unfinished != nil {
			env.Console.Warn("The new table has all its rows, but some of its columns lack their comments.")
		}
		return unfinished
	})
}

func (o Import) tableName(env *Env) (duck.TableName, error) {
	table := duck.TableName{Schema: "main", Name: strings.TrimSpace(o.Table)}
	if schema, name, qualified := strings.Cut(table.Name, "."); qualified {
		table.Schema, table.Name = schema, name
	}
	switch {
	case o.Table == "":
		return table, usage.Errorf("import needs a name for the new table: add --table NAME")
	case table.Schema == "" || table.Name == "" || strings.Contains(table.Name, "."):
		return table, usage.Errorf("--table is %s: give NAME or SCHEMA.NAME", wording.Quote(o.Table))
	case strings.EqualFold(table.Schema, env.Schema) && table.Schema != "main":
		return table, usage.Errorf("the schema %s holds the plan: give --table a name outside it, such as %s", env.Schema, wording.ShellWord(table.Name))
	}
	return table, nil
}

func tellImport(env *Env, db *duck.DB, table duck.TableName, labels int) {
	shown := func(t duck.TableName) string {
		if t.Schema == "main" {
			return column.IdentIfNeeded(t.Name)
		}
		return column.IdentIfNeeded(t.Schema) + "." + column.IdentIfNeeded(t.Name)
	}
	where := fmt.Sprintf("The table %s is in %s", shown(table), db.Path)
	if labels > 0 {
		where += fmt.Sprintf(", with its %s in %s", wording.Count(labels, "value label"), shown(store.LabelsTable(table)))
	}
	suggestQuery(env, db, where+".", shown(table))
}
