package sqlsrc

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// roster is the rows of --roster, as codes.
type roster struct {
	source              Roster
	name                string
	ids, groups         labelColumn
	idCodes, groupCodes []int32
	eligible            []bool
}

func (r *reading) readRoster(ctx context.Context, db *duck.DB, ties *tieRows) error {
	rows, err := openRosterRows(ctx, db, r.spec, ties)
	if err != nil {
		return err
	}
	if !r.spec.KeepRoster {
		defer rows.release(ctx, db)
	}
	r.warnings = append(r.warnings, rows.Warnings...)
	relation := "(" + rows.SQL + "\n)"
	columns, err := db.Describe(ctx, relation)
	if err != nil {
		return err
	}
	list := &roster{source: rows.Roster, name: rows.Name}
	list.ids.sqlType, list.ids.text = columns[0].Type, rows.Text
	query := "SELECT coalesce(eligible, false), " + list.ids.selection("id")
	if r.grouped() {
		list.groups.sqlType, list.groups.text = columns[1].Type, rows.Text
		query += ", " + list.groups.selection("grp")
	}
	var ids, groups intern.Queue
	err = db.Stream(ctx, query+" FROM "+relation, func(c duck.Chunk) error {
		list.eligible = append(list.eligible, duck.Values[bool](c.Columns[0])...)
		list.ids.enqueue(&ids, 0, c.Rows, c.Columns[1])
		if r.grouped() {
			list.groups.enqueue(&groups, 0, c.Rows, c.Columns[2])
		}
		return nil
	})
	list.idCodes, list.groupCodes = ids.Flush(&list.ids.table), groups.Flush(&list.groups.table)
	switch {
	case err != nil:
		return unreadable(ctx, "the roster "+list.name, err)
	case len(list.idCodes) == 0:
		return fmt.Errorf("the roster %s has no rows: check --roster", list.name)
	}
	r.roster = list
	return nil
}

// enrol marks who is on the roster and who is eligible, and refuses anyone listed twice.
func (r *reading) enrol(everyone *population) error {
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
	if count, examples := everyone.describe(func(p solver.Person) bool { return twice[p] }); count > 0 {
		return fmt.Errorf("the roster %s has a duplicate ID for %s (%s): keep one row for each person, or give --group if IDs restart in each school",
			r.roster.name, wording.Count(count, "person"), examples)
	}
	if nameless > 0 {
		r.warn("%s of the roster %s left out for having no ID or group, or one of the --missing codes.", wording.Count(nameless, "row"), r.roster.name)
	}
	if r.spec.Eligible != "" && !slices.Contains(everyone.eligible, true) {
		r.warn("Nobody on the roster %s meets --eligible %q, so nobody can be a recipient.", r.roster.name, r.spec.Eligible)
	}
	return nil
}

// compareWithRoster warns of friends who are not enrolled, and refuses a roster of other people altogether.
func (r *reading) compareWithRoster(everyone *population, rows *waveRows) error {
	named := everyone.named(rows)
	count, examples := everyone.describe(func(p solver.Person) bool { return named[p] && !everyone.enrolled[p] })
	if count == 0 {
		return nil
	}
	if shared, _ := everyone.describe(func(p solver.Person) bool { return named[p] && everyone.enrolled[p] }); shared == 0 {
		_, enrolled := everyone.describe(func(p solver.Person) bool { return everyone.enrolled[p] })
		return fmt.Errorf("nobody in %s (%s) is on the roster %s (%s): name the roster's ID column with --id, or spell the IDs alike",
			r.name, examples, r.roster.name, cmp.Or(enrolled, "which has no IDs"))
	}
	fate := "They count as friends but cannot be recipients; --off-roster drop leaves them out."
	if r.spec.DropOffRoster {
		fate = "They were left out, with their ties."
	}
	r.warn("%s in %s %s not on the roster: %s. %s", wording.Count(count, "person"), r.name, wording.Pick(count, "is", "are"), examples, fate)
	return nil
}

// describe counts the people who meet a test, and names the first few.
func (p *People) describe(meets func(solver.Person) bool) (count int, examples string) {
	var names []string
	for person := range solver.Person(p.Len()) {
		if meets(person) {
			if count++; count <= 5 {
				names = append(names, p.Label(person))
			}
		}
	}
	return count, wording.Examples(names, count)
}

// fitRoster falls back to text when the roster has an ID or group that the ties' type cannot hold.
func (r *reading) fitRoster(ctx context.Context, db *duck.DB, n *Network) error {
	idType, err := r.typeThatHolds(ctx, db, n.ids, n.IDType, &r.roster.ids)
	if err != nil {
		return err
	}
	groupType := ""
	if r.grouped() {
		groupType, err = r.typeThatHolds(ctx, db, n.groups, n.GroupType, &r.roster.groups)
	}
	n.IDType, n.GroupType = idType, groupType
	for i := range n.Waves {
		n.Waves[i].IDType, n.Waves[i].GroupType = idType, groupType
	}
	return err
}

func (r *reading) typeThatHolds(ctx context.Context, db *duck.DB, d *intern.Dictionary, sqlType string, listed *labelColumn) (string, error) {
	if sqlType == "VARCHAR" || sqlType == listed.sqlType || sqlType == "BIGINT" && len(d.Texts) == 0 {
		return sqlType, nil
	}
	table := duck.Temp(db.TempName("labels"))
	if err := db.Create(ctx, table, d.Len(), duck.Texts("label", d.Text)); err != nil {
		return "", err
	}
	roundTrip := labelText("try_cast(label AS "+sqlType+")", sqlType)
	misfits, err := duck.List[string](ctx, db, "SELECT label FROM "+table.String()+" WHERE label IS DISTINCT FROM "+roundTrip+" ORDER BY 1 LIMIT 1")
	if err != nil || len(misfits) == 0 {
		return sqlType, err
	}
	r.warn("The roster has %q, which does not fit the type %s in %s, so the results hold these labels as VARCHAR.", misfits[0], sqlType, r.name)
	return "VARCHAR", nil
}
