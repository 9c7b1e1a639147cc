package network

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Listing is a table of people, with the columns that name them.
type Listing struct {
	*input.Source
	ID, Group column.Column // Group is zero without groups
}

// roster is the rows that list who is enrolled.
type roster struct {
	Listing
	ids, groups         labelColumn
	idCodes, groupCodes []int32
	verdict             column.Column // says who is eligible; zero if everyone is
	eligible            []bool
}

// Enrol reads the roster. The verdict is a column that says whether each row meets Spec.Eligible. Without one,
// the roster's own column eligible decides, if it has one.
func (r *Reading) Enrol(ctx context.Context, source *input.Source, verdict column.Column) (Listing, error) {
	list := &roster{Listing: Listing{Source: source}, verdict: verdict}
	var err error
	if list.Group, err = groupColumn(source, r.spec.Group); err != nil {
		return Listing{}, notice.Errorf("the roster %w", err)
	}
	if list.ID, err = r.rosterID(ctx, list.Listing); err != nil {
		return Listing{}, err
	}
	r.readAs("the person on the roster", list.ID)
	if own, found := source.Find("eligible"); found && verdict.Name == "" {
		list.verdict = own
		r.readAs("who may be a recipient", own)
	}
	if err := list.read(ctx); err != nil {
		return Listing{}, err
	}
	r.roster = list
	return list.Listing, nil
}

// rosterID is the column that a setting names, or that has the name of the ties' own, or else that fits the ties.
func (r *Reading) rosterID(ctx context.Context, list Listing) (column.Column, error) {
	name, isSameFile, isNominations := r.spec.ID, r.spec.Roster == r.spec.Source, r.spec.Nominations != ""
	if isNominations && !list.Has(name) { // the setting was for the nomination table
		name = ""
	}
	if name == "" && !list.Headless && list.Has(r.spec.From) {
		name = r.spec.From
	}
	if name == "" && isSameFile && r.source.Present != nil { // a graph file's ties name its own nodes
		return list.Columns[0], nil
	}
	// In another file, id may number the rows.
	carriesOver := isSameFile || !heading.IsPlainID(r.Person.Name) && !list.Headless
	if name == "" && isNominations && carriesOver && list.Has(r.Person.Name) {
		name = r.Person.Name
	}
	if name != "" {
		return list.PersonColumn(name, []column.Column{list.Group})
	}
	return list.fittingColumn(ctx, nil, func() knownPeople {
		known, ends := knownPeople{}, 0
		r.eachEnd(ctx, func(group, id string) bool {
			known.add(strings.Clone(group), strings.Clone(id))
			ends++
			return ends < 8*mostCompared
		})
		return known
	})
}

func (list *roster) read(ctx context.Context) error {
	if err := list.RefuseUncalculated(list.Group, list.verdict); err != nil {
		return err
	}
	list.ids.LabelType = LabelType{SQLType: list.ID.Type, Raw: list.Text}
	list.groups.LabelType = LabelType{SQLType: list.Group.Type, Raw: list.Text}
	var ids, groups intern.Queue
	err := list.Rows.Stream(ctx, []column.Column{list.ID, list.Group, list.verdict}, 0, func(b input.Batch) error {
		enqueue(&ids, b.Rows, &b.Columns[0])
		enqueue(&groups, b.Rows, &b.Columns[1])
		return list.readVerdicts(b)
	})
	list.idCodes, list.groupCodes = ids.Flush(&list.ids.table), groups.Flush(&list.groups.table)
	if err == nil && len(list.idCodes) == 0 {
		return notice.Errorf("the roster %s has no rows: check {{roster}}", list.Name)
	}
	return err
}

// readVerdicts takes no answer for no.
func (list *roster) readVerdicts(b input.Batch) error {
	for row := range b.Rows {
		cell := b.Columns[2].Text(row)
		isYes, isClear := evidence.YesOrNo(label.Missing{}.Key(cell))
		if !isClear && !list.Missing.Has(cell) {
			return notice.Errorf("the roster %s has %s in its column %s, for %s: give true or false, or say who may be a recipient with {{eligible}}",
				list.Name, wording.Quote(cell), list.verdict.Name, Name{b.Columns[1].Text(row), b.Columns[0].Text(row)})
		}
		list.eligible = append(list.eligible, isYes || list.verdict.Name == "")
	}
	return nil
}

// enrol marks who is on the roster and who is eligible, and refuses anyone listed twice.
func (r *Reading) enrol(everyone *population) error {
	everyone.enrolled, everyone.eligible = make([]bool, everyone.Len()), make([]bool, everyone.Len())
	twice := make([]bool, everyone.Len())
	nameless := 0
	for row, person := range everyone.ofRosterRow {
		if person < 0 {
			nameless++
			continue
		}
		twice[person] = everyone.enrolled[person]
		everyone.enrolled[person], everyone.eligible[person] = true, r.roster.eligible[row]
	}
	if count, examples := everyone.Describe(func(p solver.Person) bool { return twice[p] }); count > 0 {
		return notice.Errorf("the roster %s has a duplicate ID for %s (%s): keep one row for each person, "+
			"or give {{group}} if IDs restart in each school", r.roster.Name, wording.Count(count, "person"), examples)
	}
	if nameless > 0 {
		r.Notices.Add(notice.Warning("roster-nameless", "%s of the roster %s left out for having no ID or group, or one of the {{missing}} codes.",
			wording.Count(nameless, "row"), r.roster.Name))
	}
	if r.roster.verdict.Name != "" && !slices.Contains(everyone.eligible, true) {
		rule := notice.Textf("is marked eligible")
		if r.spec.Eligible != "" {
			rule = notice.Textf("meets {{eligible}} %q", r.spec.Eligible)
		}
		r.Notices.Add(notice.Warning("nobody-eligible", "Nobody on the roster %s %s, so nobody can be a recipient.", r.roster.Name, rule))
	}
	return nil
}

// compareWithRoster warns of friends who are not enrolled, and refuses a roster of other people altogether.
func (r *Reading) compareWithRoster(everyone *population, rows *waveRows) error {
	named := everyone.named(rows)
	count, examples := everyone.Describe(func(p solver.Person) bool { return named[p] && !everyone.enrolled[p] })
	if count == 0 {
		return nil
	}
	if shared, _ := everyone.Describe(func(p solver.Person) bool { return named[p] && everyone.enrolled[p] }); shared == 0 {
		_, enrolled := everyone.Describe(func(p solver.Person) bool { return everyone.enrolled[p] })
		return notice.Errorf("nobody in %s (%s) is on the roster %s (%s): name the roster's ID column with {{id}}, or spell the IDs alike",
			r.source.Name, examples, r.roster.Name, cmp.Or(enrolled, "which has no IDs"))
	}
	fate := notice.Textf("They count as friends but cannot be recipients; {{off-roster=drop}} leaves them out.")
	if r.spec.DropOffRoster {
		fate = notice.Textf("They were left out, with their ties.")
	}
	r.Notices.Add(notice.Warning("off-roster", "%s in %s %s not on the roster: %s.",
		wording.Count(count, "person"), r.source.Name, wording.Pick(count, "is", "are"), examples).Advise("%s", fate))
	return nil
}

// RosterColumn reads the column of the roster that a setting names, as text for each person. It is "" for no
// answer, and for those off the roster. A host must have kept the roster open, as Spec.KeepRoster asks.
func (n *Network) RosterColumn(ctx context.Context, name, setting string) (column.Column, []string, error) {
	list := n.Listing
	if list.Source == nil {
		return column.Column{}, nil, notice.Errorf("%s names a column of the roster, so it needs {{roster}}", notice.Setting(setting))
	}
	c, err := list.Column(name, setting)
	if err != nil {
		return c, nil, err
	}
	if column.IsNested(c.Type) {
		return c, nil, fmt.Errorf("the column %s of %s is a %s: give one with a single value for each person", wording.Quote(c.Name), list.Name, c.Type)
	}
	values := make([]string, n.Len())
	err = input.EachRow(ctx, list.Rows, []column.Column{list.Group, list.ID, c}, func(cells []string) {
		if person, found := n.Find(Name{cells[0], cells[1]}); found && !(label.Missing{}).Has(cells[2]) {
			values[person] = cells[2]
		}
	})
	if list.Text {
		values = label.Clean(values)
	}
	return c, values, err
}
