package survey

import (
	"cmp"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// A Withdrawal is someone whose scores must not be kept.
type Withdrawal struct {
	cells.Person
	Arm string // the survey's own, which their rows no longer show; or ""
}

func (p *Panel) withdrawn() map[cells.Person]bool {
	people := map[cells.Person]bool{}
	for _, w := range p.Withdrawn {
		people[w.Person] = true
	}
	return people
}

// withdraw leaves out the rows of those who withdrew. An earlier survey's list still holds, so that no score comes back
// because a setting was forgotten.
func (r *reading) withdraw() error {
	r.panel.Withdrawn = slices.Clone(r.plan.Withdrawn)
	if len(r.panel.Withdrawn) > 0 && (r.panel.Withdrawn[0].Group != "") != r.plan.grouped() {
		return notice.Errorf("only one of the plan and %s.withdrawn has groups, so those who withdrew cannot be found: "+
			"drop that table, and give {{withdrawn}} them all again", r.plan.Schema)
	}
	if err := r.readLeavers(); err != nil {
		return err
	}
	for i, w := range r.panel.Withdrawn {
		if arm := cmp.Or(r.stated[w.Person], w.Arm); arm != "" && r.plan.Allocation == nil {
			r.panel.Withdrawn[i].Arm, r.stated[w.Person] = arm, arm
		}
	}
	withdrawn := r.panel.withdrawn()
	if len(withdrawn) == 0 {
		return nil
	}
	var kept []int
	for row := range r.rows {
		if !withdrawn[r.people.At(row)] {
			kept = append(kept, row)
		}
	}
	if kept == nil {
		return notice.Errorf("everyone in %s has withdrawn, so there is no panel to make: check {{withdrawn}}", r.name)
	}
	r.tell(notice.Note("withdrawn", "%s withdrawn, so the panel leaves out %s of %s. Every later survey will do so too, "+
		"for as long as they are listed in %s.withdrawn.", wording.Count(len(withdrawn), "person")+wording.Pick(len(withdrawn), " has", " have"),
		wording.Count(len(r.rows)-len(kept), "row"), r.name, r.plan.Schema))
	r.take(kept)
	return nil
}

// readLeavers adds those on the list to the withdrawn.
func (r *reading) readLeavers() error {
	if r.leavers == nil {
		return nil
	}
	list := newReading(r.plan, *r.leavers, Options{Group: r.options.Group})
	if r.options.ID != "" && list.has(r.options.ID) && !list.has("participant_id") {
		list.options.ID = r.options.ID
	}
	if err := list.findPeople(); err != nil {
		return notice.Errorf("{{withdrawn}}: %w. Or name that column participant_id", err)
	}
	r.tell(list.panel.Notices...)
	for _, c := range list.others {
		if answers := sampleOf(c).YesAndNo(); answers != nil {
			return notice.Errorf("{{withdrawn}} would take every row of %s for someone who withdrew, though its column %s has both %s: "+
				"give a query that picks the rows, and only their IDs", list.name, wording.Quote(c.Name), wording.Names(answers))
		}
	}
	everyone := append(r.plan.everyone(), r.people)
	people, known, listed := list.people.Match(everyone...), map[cells.Person]bool{}, r.panel.withdrawn()
	for _, some := range everyone {
		for row := range some.Len() {
			known[some.At(row)] = true
		}
	}
	var strangers []cells.Person
	for row := range people.Len() {
		switch person := people.At(row); {
		case listed[person] || person == cells.Person{}:
		case person.ID == "" || r.plan.grouped() && person.Group == "":
			return fmt.Errorf("data row %d of %s lacks the ID or the group of someone who withdrew: fill it in", row+1, list.name)
		case !known[person]:
			strangers = append(strangers, person)
			fallthrough
		default:
			listed[person], r.panel.Withdrawn = true, append(r.panel.Withdrawn, Withdrawal{Person: person})
		}
	}
	if n := len(strangers); n > 0 {
		r.tell(notice.Warning("unknown-withdrawn", "%s in {{withdrawn}} %s in neither the plan nor the survey: %s.",
			wording.Count(n, "person"), wording.Pick(n, "is", "are"), cells.Examples(strangers)).
			Advise("If an ID is misspelt, that person's scores are still kept."))
	}
	return nil
}

// WithdrawnTable has the IDs as text, since it outlasts the plan whose types they had.
func (p *Panel) WithdrawnTable() schema.Table {
	return schema.Withdrawn.Fill(len(p.Withdrawn),
		column.Optional("group_id", func(row int) string { return p.Withdrawn[row].Group }),
		column.Texts("participant_id", func(row int) string { return p.Withdrawn[row].ID }),
		column.Optional("arm", func(row int) string { return p.Withdrawn[row].Arm }))
}
