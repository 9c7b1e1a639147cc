package sqlsrc

import (
	"context"
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
)

// personColumns finds the group, if there are groups, and the ID in a table of contacts.
func (r *fieldReader) personColumns(ctx context.Context, t *Table, flag string, taken ...column.Column) (group, id column.Column, err error) {
	var found bool
	if r.spec.Group != "" {
		if group, found = t.find(r.spec.Group, "group_id"); !found {
			return group, id, fmt.Errorf("%s: %s has no column %s, which --group needs to tell its people apart: it has %s",
				flag, t.Name, wording.Quote(r.spec.Group), wording.Names(t.names()))
		}
	}
	names := []string{"participant_id", r.spec.ID}
	if r.study.Roster != nil && !heading.IsPlainID(r.study.Roster.Keys[0].Name) { // a form's id numbers its responses
		names = append(names, r.study.Roster.Keys[0].Name)
	}
	if id, found = t.find(names...); found {
		return group, id, nil
	}
	if id, err = t.fittingColumn(ctx, r.db, group, taken, r.study.knownPeople); err != nil {
		return group, id, fmt.Errorf("%s: cannot tell which column of %s holds each person's ID: it has %s. Name that one participant_id", flag, t.Name, wording.Names(t.names()))
	}
	return group, id, nil
}

func (r *fieldReader) readKept(ctx context.Context) error {
	t, err := r.open(ctx, "--keep", r.sources.Keep, datafile.Measures)
	if err != nil {
		return err
	}
	professional, err := t.professionals("--keep")
	if err != nil {
		return err
	}
	group, id, err := r.personColumns(ctx, t, "--keep", professional)
	if err != nil {
		return err
	}
	if err := r.warnOfAnswers(ctx, t, "--keep", "a link that was made", professional, group, id); err != nil {
		return err
	}
	r.KeptIsVolatile = !t.Text
	return r.eachRow(ctx, t, func(cells []string) {
		r.Kept = append(r.Kept, network.Contact{Professional: cells[0], Person: network.Name{Group: cells[1], ID: cells[2]}})
	}, professional, group, id)
}

func (r *fieldReader) readDeclined(ctx context.Context) error {
	t, err := r.open(ctx, "--declined", r.sources.Declined, datafile.People)
	if err != nil {
		return err
	}
	group, id, err := r.personColumns(ctx, t, "--declined")
	if err != nil {
		return err
	}
	if err := r.warnOfAnswers(ctx, t, "--declined", "someone who declined", group, id); err != nil {
		return err
	}
	r.DeclinedIsVolatile = !t.Text
	return r.eachRow(ctx, t, func(cells []string) {
		r.Declined = append(r.Declined, network.Name{Group: cells[0], ID: cells[1]})
	}, group, id)
}

// warnOfAnswers points out a whole sheet of contacts, given in place of its rows with one answer.
func (r *fieldReader) warnOfAnswers(ctx context.Context, t *Table, flag, meaning string, used ...column.Column) error {
	kept, _ := t.find("kept") // of ssmpq's own assignments, which says only how old a link is
	unused := t.columnsBesides(used, []column.Column{kept})
	if len(unused) == 0 {
		return nil
	}
	s, err := t.takeSample(ctx, r.db, t.SQL, unused, evidence.SampleRows)
	if err != nil {
		return err
	}
	for _, c := range unused {
		if answers := s.labels(c).YesAndNo(); answers != nil {
			r.Notices.Add(notice.Recorded(fmt.Sprintf("%s takes every row of %s for %s, though its column %s has both %s. "+
				"If that is each person's answer, give a query that picks the rows.", flag, t.Name, meaning, wording.Quote(c.Name), wording.Names(answers)))...)
			break
		}
	}
	return nil
}
