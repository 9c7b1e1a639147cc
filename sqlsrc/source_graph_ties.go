package sqlsrc

import (
	"context"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile/graphfile"
)

// loadTies makes the table of ties: src, dst, their attributes, and the people's group if --group names one.
func (g *graphFiles) loadTies(ctx context.Context) error {
	t := g.table
	for _, file := range g.files {
		if file.NoTies != nil {
			return file.NoTies
		}
	}
	if err := g.reviewTies(); err != nil {
		return err
	}
	attributes := g.addColumns([]string{"src", "dst"}, func(f graphFile) graphfile.Attributes { return f.OfTies })
	borrowsGroup := input.PlaceOf(t.names(), g.shape.Group) < 0 && g.files[0].personAttribute(g.shape.Group) != nil
	if borrowsGroup {
		t.Columns = append(t.Columns, varchars(g.shape.Group)...)
	}
	g.addFileColumn()
	t.layout.Undirected = !slices.ContainsFunc(g.files, func(f graphFile) bool { return !f.IsUndirected() })
	stored, err := g.load(ctx, t.Columns, func(f graphFile, add func([]string) error) error {
		values, groups := valuesOf(f.OfTies, attributes), f.personAttribute(g.shape.Group)
		for i, tie := range f.Ties {
			cells := values([]string{f.IDs[tie.From], f.IDs[tie.To]}, i)
			if borrowsGroup {
				if groups.At(int(tie.From)) != groups.At(int(tie.To)) {
					return notice.Errorf("%s has a tie between %s and %s, who differ in %s, and {{group}} allows none between groups. Its IDs already tell everyone apart: leave out {{group}}",
						f.name, wording.Quote(cells[0]), wording.Quote(cells[1]), wording.Quote(g.shape.Group))
				}
				cells = append(cells, groups.At(int(tie.From)))
			}
			cells = append(cells, f.name)
			err := add(cells)
			if err == nil && tie.Mutual && !t.layout.Undirected && tie.From != tie.To { // an edge among arcs stands for two of them
				cells[0], cells[1] = cells[1], cells[0]
				err = add(cells)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	t.SQL = stored.String()
	if at := slices.IndexFunc(g.files, func(f graphFile) bool { return f.Valued }); at >= 0 && !g.whole {
		if err := g.reviewWeights(ctx, t, g.files[at].name); err != nil {
			return err
		}
	}
	return g.loadPresence(ctx, attributes)
}

// personAttribute finds an attribute as a flag names it, or gives nil.
func (f graphFile) personAttribute(name string) *graphfile.Attribute {
	for _, a := range f.OfPeople.List {
		if name != "" && strings.EqualFold(a.Name, name) {
			return a
		}
	}
	return nil
}

// reviewTies keeps what a file holds apart from being merged by accident.
func (g *graphFiles) reviewTies() error {
	if g.whole {
		return nil
	}
	t, flags := g.table, []string{g.shape.Group, g.shape.WaveColumn}
	isChosen := func(name string) bool { return input.PlaceOf(flags, name) >= 0 || refersTo(g.condition, name) }
	if len(g.files) > 1 && !isChosen(fileColumn) {
		t.notify(notice.Warning("several-networks", "%s matches several networks, and an ID is the same person in all of them.", t.Name).
			Advise("If they are classes, give {{group=%s}}; if waves, {{wave-column=%[1]s}}.", fileColumn))
	}
	for _, f := range g.files {
		if len(f.Relations) > 0 && !isChosen(graphfile.RelationColumn) {
			choice := graphfile.RelationColumn + " = '" + strings.ReplaceAll(f.Relations[0], "'", "''") + "'"
			return notice.Errorf("%s holds several relations (%s): choose one with {{where=%s}} or, if they are waves, give {{wave-column=%s}}",
				f.name, wording.Names(f.Relations), choice, graphfile.RelationColumn)
		}
	}
	return nil
}

// loadPresence lists everyone, tied or not: in their file and their group, and in each wave of their file.
func (g *graphFiles) loadPresence(ctx context.Context, tieAttributes []string) error {
	t := g.table
	// A flag that names no column is refused where it is applied.
	group, _ := t.Column(g.shape.Group, "group")
	wave, _ := t.Column(g.shape.WaveColumn, "wave-column")
	isOfPeople := g.files[0].personAttribute(group.Name) != nil
	if group.Name != "" && group.Name != fileColumn && !isOfPeople {
		g.warnOfUngrouped(group.Name)
		return nil
	}
	stored, err := g.load(ctx, varchars("id", "grp", "wave"), func(f graphFile, add func([]string) error) error {
		groups, waves := f.personAttribute(group.Name), []string{f.name}
		if at := slices.Index(t.Columns[2:], wave); at >= 0 && at < len(tieAttributes) {
			waves = f.distinct(tieAttributes[at])
		}
		for person, id := range f.IDs {
			cells := []string{id, f.name, ""}
			if isOfPeople {
				cells[1] = groups.At(person)
			}
			for _, wave := range waves {
				cells[2] = wave
				if err := add(cells); err != nil {
					return err
				}
			}
		}
		return nil
	})
	list := "id AS src"
	if group.Name != "" {
		list += ", grp AS " + column.Ident(group.Name)
	}
	if wave.Name != "" {
		list += ", wave AS " + column.Ident(wave.Name)
	}
	t.people = "(SELECT " + list + " FROM " + stored.String() + ")"
	return err
}

// distinct lists the values that an attribute of ties has.
func (f graphFile) distinct(attribute string) []string {
	values, a := map[string]bool{}, f.OfTies.Find(attribute)
	for tie := range f.Ties {
		values[a.At(tie)] = true
	}
	delete(values, "")
	return slices.Sorted(maps.Keys(values))
}

func (g *graphFiles) warnOfUngrouped(group string) {
	for _, f := range g.files {
		tied := map[int32]bool{}
		for _, tie := range f.Ties {
			tied[tie.From], tied[tie.To] = true, true
		}
		if alone := len(f.IDs) - len(tied); alone > 0 {
			g.table.notify(notice.Warning("ungrouped-nodes", "%s gives %s only to its ties, so %s with no tie had no group, and were left out.",
				f.name, wording.Quote(group), wording.Count(alone, "node")).Advise("To count them, list them in {{roster}}."))
		}
	}
}
