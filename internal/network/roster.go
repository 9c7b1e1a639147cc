package network

import (
	"cmp"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Roster is the rows that list who is enrolled.
type Roster struct {
	name                string
	ids, groups         labelColumn
	idQueue, groupQueue intern.Queue
	idCodes, groupCodes []int32
	eligible            []bool
}

// NewRoster starts a roster with no rows. Its name is for messages.
func NewRoster(name string, ids, groups LabelType) *Roster {
	return &Roster{name: name, ids: labelColumn{LabelType: ids}, groups: labelColumn{LabelType: groups}}
}

// Add takes n rows, from row first on, of the columns eligible, id [, group]. Someone whose
// eligibility is NULL is not eligible.
func (list *Roster) Add(columns []column.Vector, first, n int) {
	for row := first; row < first+n; row++ {
		list.eligible = append(list.eligible, !columns[0].IsNull(row) && column.Values[bool](columns[0])[row])
	}
	list.ids.enqueue(&list.idQueue, first, n, columns[1])
	if len(columns) > 2 {
		list.groups.enqueue(&list.groupQueue, first, n, columns[2])
	}
}

// UseRoster takes a roster that has all its rows.
func (r *Reading) UseRoster(list *Roster) error {
	list.idCodes, list.groupCodes = list.idQueue.Flush(&list.ids.table), list.groupQueue.Flush(&list.groups.table)
	list.idQueue, list.groupQueue = intern.Queue{}, intern.Queue{}
	if len(list.idCodes) == 0 {
		return fmt.Errorf("the roster %s has no rows: check --roster", list.name)
	}
	r.roster = list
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
		return fmt.Errorf("the roster %s has a duplicate ID for %s (%s): keep one row for each person, or give --group if IDs restart in each school",
			r.roster.name, wording.Count(count, "person"), examples)
	}
	if nameless > 0 {
		r.warn("%s of the roster %s left out for having no ID or group, or one of the --missing codes.", wording.Count(nameless, "row"), r.roster.name)
	}
	if r.Spec.Eligible != "" && !slices.Contains(everyone.eligible, true) {
		r.warn("Nobody on the roster %s meets --eligible %q, so nobody can be a recipient.", r.roster.name, r.Spec.Eligible)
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
		return fmt.Errorf("nobody in %s (%s) is on the roster %s (%s): name the roster's ID column with --id, or spell the IDs alike",
			r.name, examples, r.roster.name, cmp.Or(enrolled, "which has no IDs"))
	}
	fate := "They count as friends but cannot be recipients; --off-roster drop leaves them out."
	if r.Spec.DropOffRoster {
		fate = "They were left out, with their ties."
	}
	r.warn("%s in %s %s not on the roster: %s. %s", wording.Count(count, "person"), r.name, wording.Pick(count, "is", "are"), examples, fate)
	return nil
}

// Describe counts the people who meet a test, and names the first few.
func (p *People) Describe(meets func(solver.Person) bool) (count int, examples string) {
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

// MisfitFinder returns the least of n labels that a SQL type cannot hold exactly, or "".
type MisfitFinder func(sqlType string, n int, label func(int) string) (string, error)

// FitRoster falls back to text when the roster has an ID or group that the ties' type cannot hold.
func (r *Reading) FitRoster(n *Network, firstMisfit MisfitFinder) (err error) {
	if r.roster == nil {
		return nil
	}
	if n.IDType, err = r.typeThatHolds(n.ids, n.IDType, &r.roster.ids, firstMisfit); err != nil {
		return err
	}
	if r.grouped() {
		n.GroupType, err = r.typeThatHolds(n.groups, n.GroupType, &r.roster.groups, firstMisfit)
	}
	for i := range n.Waves {
		n.Waves[i].IDType, n.Waves[i].GroupType = n.IDType, n.GroupType
	}
	return err
}

func (r *Reading) typeThatHolds(d *intern.Dictionary, sqlType string, listed *labelColumn, firstMisfit MisfitFinder) (string, error) {
	if sqlType == "VARCHAR" || sqlType == listed.SQLType || sqlType == "BIGINT" && len(d.Texts) == 0 {
		return sqlType, nil
	}
	misfit, err := firstMisfit(sqlType, d.Len(), d.Text)
	if err != nil || misfit == "" {
		return sqlType, err
	}
	r.warn("The roster has %q, which does not fit the type %s in %s, so the results hold these labels as VARCHAR.", misfit, sqlType, r.name)
	return "VARCHAR", nil
}
