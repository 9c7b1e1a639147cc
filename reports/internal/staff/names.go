// Package staff makes what a professional is handed: people by their names, and a sheet on which to note their answers.
package staff

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/page"
	"ssmpq/reports/internal/stored"
	"ssmpq/sqlsrc"
)

// Names is what a source says of who each person is. It is never stored.
type Names struct {
	source  string
	grouped bool
	columns []string
	cells   map[stored.Person][]string
	notices notice.List
}

// mostColumns is as many as fit beside a name. A source with more is likely a whole survey.
const mostColumns = 6

// ReadNames reads a source with a row for each person. Given none, people are known by their IDs.
func ReadNames(ctx context.Context, db *duck.DB, source string, r *stored.Reader, plan stored.Plan) (*Names, error) {
	n := &Names{grouped: r.Grouped(), cells: map[stored.Person][]string{}}
	if source == "" {
		return n, nil
	}
	table, err := sqlsrc.OpenTable(ctx, db, source, sqlsrc.Format{})
	if err != nil {
		return nil, err
	}
	n.source, n.notices = table.Name, table.Notices
	keys, err := n.keysOf(table, plan)
	if err != nil {
		return nil, err
	}
	shown := n.withoutScores(slices.DeleteFunc(slices.Clone(table.Columns), func(c column.Column) bool { return slices.Contains(keys, c) }), r)
	if len(shown) == 0 || len(shown) > mostColumns {
		return nil, notice.Errorf("{{names}} takes 1 to %d columns beside the ID, and %s has %d: choose them with a query, "+
			"such as SELECT id, name, class FROM …", mostColumns, n.source, len(shown))
	}
	var selected []string
	for _, c := range slices.Concat(keys, shown) {
		selected = append(selected, "coalesce("+column.LabelText(column.Ident(c.Name), c.Type)+", '')")
	}
	for _, c := range shown {
		n.columns = append(n.columns, c.Name)
	}
	rows, err := duck.List[stored.Texts](ctx, db, "SELECT DISTINCT to_json(["+strings.Join(selected, ", ")+"])::VARCHAR FROM "+table.SQL)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", n.source, err)
	}
	return n, n.index(rows, table.Codebook)
}

// keysOf finds the column of IDs and then, in a plan with groups, that of groups.
func (n *Names) keysOf(table *sqlsrc.Table, plan stored.Plan) (keys []column.Column, err error) {
	var settings struct{ Group, ID string }
	_ = json.Unmarshal([]byte(plan.Settings), &settings) // without them, the usual names are tried
	find := func(names ...string) []column.Column {
		for _, name := range names {
			if at := slices.IndexFunc(table.Columns, func(c column.Column) bool { return strings.EqualFold(c.Name, name) }); at >= 0 {
				return table.Columns[at : at+1]
			}
		}
		return nil
	}
	var group []column.Column
	if n.grouped {
		if group = find("group_id", settings.Group); group == nil {
			return nil, fmt.Errorf("the plan's IDs count within groups, so %s needs a column %s or group_id", n.source, wording.Quote(settings.Group))
		}
	}
	if id := find("participant_id", settings.ID); id != nil {
		return slices.Concat(id, group), nil
	}
	id, err := table.PersonColumn("", group)
	if err != nil {
		return nil, fmt.Errorf("cannot tell which column of %s holds each person's ID: call it participant_id", n.source)
	}
	return append([]column.Column{id}, group...), nil
}

// withoutScores keeps from the staff what the study measures or decides.
func (n *Names) withoutScores(columns []column.Column, r *stored.Reader) []column.Column {
	withheld := []string{"arm", "arm_order", "planned_role", "weight", "eligible"}
	for _, score := range stored.Load[struct{ Outcome string }](r, schema.Instruments) {
		withheld = append(withheld, strings.ToLower(score.Outcome))
	}
	return slices.DeleteFunc(columns, func(c column.Column) bool {
		isWithheld := slices.Contains(withheld, strings.ToLower(c.Name))
		if isWithheld {
			n.notices.Add(notice.Note("withheld", "The lists leave out the column %s of %s, since staff see no scores or arms.",
				wording.Quote(c.Name), n.source))
		}
		return isWithheld
	})
}

// index takes rows of an ID, any group, and the columns.
func (n *Names) index(rows []stored.Texts, codebook column.Codebook) error {
	slices.SortFunc(rows, slices.Compare)
	for _, row := range rows {
		person, cells := stored.Person{ID: row[0]}, row[len(row)-len(n.columns):]
		if n.grouped {
			person.Group = row[1]
		}
		for i, cell := range cells {
			cells[i] = cmp.Or(codebook[n.columns[i]].Labels()[cell], cell)
		}
		if earlier, isRepeated := n.cells[key(person)]; isRepeated && person.ID != "" && !slices.Equal(earlier, cells) {
			return fmt.Errorf("%s gives the ID %s to both %s and %s: keep one row for each person", n.source,
				wording.Label(person.ID), wording.Quote(strings.Join(earlier, ", ")), wording.Quote(strings.Join(cells, ", ")))
		}
		n.cells[key(person)] = cells
	}
	return nil
}

// key spells a person as the network's reader does, so that 7.0 in a workbook finds 7.
func key(p stored.Person) stored.Person {
	return stored.Person{Group: label.Clean([]string{p.Group})[0], ID: label.Clean([]string{p.ID})[0]}
}

// cellsOf has a cell for each column, blank for someone whom the source lacks.
func (n *Names) cellsOf(p stored.Person) []string {
	if cells, found := n.cells[key(p)]; found {
		return cells
	}
	return make([]string, len(n.columns))
}

var nameHeading = regexp.MustCompile(`(?i)n[ao]+m|first|last|given|family|apellido|名|姓`)

// Know gives a person's name, and the rest as details. The name is the columns headed like one, or else the first.
func (n *Names) Know(p stored.Person) page.Known {
	isName := func(heading string) bool { return nameHeading.MatchString(heading) && !isOfPlace.MatchString(heading) }
	var name, details []string
	for i, cell := range n.cellsOf(p) {
		switch {
		case cell == "":
		case isName(n.columns[i]) || i == 0 && !slices.ContainsFunc(n.columns, isName):
			name = append(name, cell)
		default:
			details = append(details, n.columns[i]+" "+cell)
		}
	}
	if p.Group != "" {
		details = append(details, p.Group)
	}
	if name == nil {
		return page.Known{Name: p.ID, Details: strings.Join(details, " · ")}
	}
	return page.Known{Name: strings.Join(name, " "), Details: strings.Join(append(details, "ID "+p.ID), " · ")}
}

var isOfPlace = regexp.MustCompile(`(?i)class|school|group|form|teacher|tutor`)

// Review adds a warning of recipients whom the source lacks to the notices of reading it.
func (n *Names) Review(lists [][]stored.Link) notice.List {
	var nameless []string
	for _, link := range slices.Concat(lists...) {
		if _, found := n.cells[key(link.Person)]; !found && n.source != "" {
			nameless = append(nameless, strings.TrimPrefix(link.Group+"/"+link.ID, "/"))
		}
	}
	slices.Sort(nameless)
	if nameless = slices.Compact(nameless); nameless != nil {
		n.notices.Add(notice.Warning("nameless", "%s has no row for %s, whom the lists give by ID alone: %s.",
			n.source, wording.Count(len(nameless), "recipient"), wording.QuotedExamples(nameless)).Advise("Check that it spells IDs as the ties do."))
	}
	return n.notices
}
