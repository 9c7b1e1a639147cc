package sqlsrc

import (
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
	"ssmpq/sqlsrc/internal/datafile/graphfile"
)

// graphFile is one of the files that a source matches.
type graphFile struct {
	*graphfile.Graph
	name string
}

// graphFiles gathers GraphML, Pajek and UCINET files into a table of their ties, or one of their people.
// Its cells are text, so that IDs and conditions are read as they would be from a CSV file.
type graphFiles struct {
	opening
	files []graphFile
	table *Table
}

func (o opening) openGraphs(ctx context.Context, source string, files []*datafile.File) (*Table, error) {
	g := &graphFiles{opening: o, table: &Table{Name: source, Text: true, missing: o.missing, Codebook: column.Codebook{}}}
	network := o.Options
	if _, isTable := graphTables[strings.ToLower(o.Part)]; isTable {
		network.Part = ""
	}
	var notices notice.List
	for _, file := range files {
		graph, err := datafile.ReadGraph(ctx, file, network, o.missing)
		if err != nil {
			return nil, err
		}
		g.files = append(g.files, graphFile{graph, strings.ToValidUTF8(file.Name, "?")})
		notices.Add(graph.Notices...)
	}
	g.table.notifyOfFirst(notices)
	people, err := g.wantsPeople()
	switch {
	case err != nil:
		return nil, err
	case people:
		return g.table, g.loadPeople(ctx)
	}
	if g.whole && g.Part == "" {
		g.table.notify(notice.Warning("ties-imported", "%s gave its ties.", source).
			Advise("Its people, with their attributes and those who have no tie, are in %s.", wording.ShellWord(source+"#nodes")))
	}
	return g.table, g.loadTies(ctx)
}

// graphTables are what may follow the # of a graph file, and whether each is its people. Anything else names a network.
var graphTables = map[string]bool{"nodes": true, "vertices": true, "people": true, "roster": true, "edges": false, "ties": false}

// wantsPeople goes by FILE#nodes or FILE#edges, and else by what the source is for.
func (g *graphFiles) wantsPeople() (bool, error) {
	name := g.files[0].name
	if isPeople, isTable := graphTables[strings.ToLower(g.Part)]; isTable {
		return isPeople, nil
	}
	if g.Role == datafile.Nominations {
		return false, notice.Errorf("%s lists its own ties: leave out {{nominations}}", name)
	}
	if g.whole {
		return g.files[0].NoTies != nil, nil
	}
	return g.Role != datafile.Ties, nil
}

// addColumns names the table's columns: the given ones, and then the attributes of any of the files.
// It returns the attributes' own names.
func (g *graphFiles) addColumns(given []string, attributesOf func(graphFile) graphfile.Attributes) (attributes []string) {
	types := map[string]string{}
	for _, file := range g.files {
		all := attributesOf(file)
		for _, a := range all.List {
			repeatsID := a.Name == given[0] && file.holdsIDs(a)
			if _, known := types[a.Name]; !known && !repeatsID {
				attributes, types[a.Name] = append(attributes, a.Name), a.Type
			}
		}
	}
	t := g.table
	names := t.distinctNames(t.Name, slices.Concat(given, attributes))
	for i, attribute := range attributes {
		t.Codebook[names[len(given)+i]] = column.Coding{Declared: types[attribute]}
	}
	t.Columns = varchars(names...)
	return attributes
}

// holdsIDs reports whether an attribute only repeats the people's IDs.
func (f graphFile) holdsIDs(a *graphfile.Attribute) bool {
	for place, id := range f.IDs {
		if a.At(place) != id {
			return false
		}
	}
	return true
}

// valuesOf gives a function that appends a row's values of some attributes, which a file may lack.
func valuesOf(all graphfile.Attributes, names []string) func(cells []string, row int) []string {
	attributes := make([]*graphfile.Attribute, len(names))
	for i, name := range names {
		attributes[i] = all.Find(name)
	}
	return func(cells []string, row int) []string {
		for _, a := range attributes {
			cells = append(cells, a.At(row))
		}
		return cells
	}
}

// load fills a temporary table with the rows of each file. A row may end with cells that no column wants.
func (g *graphFiles) load(ctx context.Context, columns []column.Column, rows func(f graphFile, add func([]string) error) error) (duck.TableName, error) {
	l, err := newLoader(ctx, g.db, columns)
	if err != nil {
		return duck.TableName{}, err
	}
	g.table.loaded = append(g.table.loaded, l.name)
	for _, file := range g.files {
		if err := rows(file, func(cells []string) error { return l.add(ctx, cells[:len(columns)]...) }); err != nil {
			return l.name, err
		}
	}
	return l.name, l.flush(ctx)
}

func (g *graphFiles) addFileColumn() {
	if t := g.table; g.wantsFileColumn(t.names()) {
		t.Columns = append(t.Columns, varchars(fileColumn)...)
	}
}

func (g *graphFiles) loadPeople(ctx context.Context) error {
	id := "id"
	isStaff := g.Role == datafile.Measures && slices.Contains(g.Expect, network.ProfessionalID)
	if isStaff && g.files[0].personAttribute(network.ProfessionalID) == nil {
		id = network.ProfessionalID
	}
	attributes := g.addColumns([]string{id}, func(f graphFile) graphfile.Attributes { return f.OfPeople })
	g.addFileColumn()
	stored, err := g.load(ctx, g.table.Columns, func(f graphFile, add func([]string) error) error {
		values := valuesOf(f.OfPeople, attributes)
		for place, person := range f.IDs {
			if err := add(append(values([]string{person}, place), f.name)); err != nil {
				return err
			}
		}
		return nil
	})
	g.table.SQL = stored.String()
	return err
}
