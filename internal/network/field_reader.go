package network

import (
	"context"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// ProfessionalID has the same name in every source, since a wrong guess would link the wrong people.
const ProfessionalID = "professional_id"

// FieldReader fills a Field from the tables of staff and contacts that go with a network.
type FieldReader struct {
	Field
	Network *Network
	Shape   Shape // of the network's source
}

func professionalColumn(source *input.Source, setting string) (column.Column, error) {
	c, found := source.Find(ProfessionalID)
	if !found {
		return c, notice.Errorf("%s: %s has no column %s: it has %s. Give that name to the column of professionals",
			notice.Setting(setting), source.Name, ProfessionalID, source.Choices())
	}
	if column.IsNested(c.Type) {
		return c, notice.Errorf("%s: the column %s of %s is a %s, which cannot be an ID: unnest it, to give each professional a row",
			notice.Setting(setting), c.Name, source.Name, c.Type)
	}
	return c, nil
}

// ReadStaff reads the professionals. The condition of who serves whom may put more of their columns to use.
func (r *FieldReader) ReadStaff(ctx context.Context, source *input.Source, serves string) error {
	id, err := professionalColumn(source, "staff")
	if err != nil {
		return err
	}
	capacity, limited := source.Find("capacity")
	var group column.Column
	r.Staff = &Staff{IDs: LabelType{SQLType: id.Type, Raw: source.Text}}
	if r.Shape.Group != "" {
		group, r.Staff.Grouped = source.Find(r.Shape.Group, "group_id")
	}
	for _, c := range source.Besides([]column.Column{id, group}) {
		if !limited && heading.MayBeCapacity(c.Name) && !input.RefersTo(serves, c.Name) {
			r.Notices.Add(notice.Warning("unused-capacity", "%s has no column capacity, so nobody has a limit.", source.Name).
				Advise("If %s is the most links that each can have, rename it.", wording.Quote(c.Name)))
		}
	}
	return input.EachRow(ctx, source.Rows, []column.Column{id, capacity, group}, func(cells []string) {
		r.Staff.Posts = append(r.Staff.Posts, Post{Professional: cells[0], Capacity: cells[1], Group: cells[2]})
	})
}

// ReadKept reads the links that have been made.
func (r *FieldReader) ReadKept(ctx context.Context, source *input.Source) (err error) {
	r.KeptIsVolatile = !source.Text
	r.Kept, _, err = r.ReadContacts(ctx, source, "keep", "a link that was made")
	return err
}

// ReadContacts reads pairs of a professional and a person. The meaning is that of a row, for messages.
func (r *FieldReader) ReadContacts(ctx context.Context, source *input.Source, setting, meaning string) ([]Contact, Listing, error) {
	professional, err := professionalColumn(source, setting)
	if err != nil {
		return nil, Listing{}, err
	}
	list, err := r.listing(ctx, source, setting, meaning, professional)
	if err != nil {
		return nil, list, err
	}
	var contacts []Contact
	err = input.EachRow(ctx, source.Rows, []column.Column{professional, list.Group, list.ID}, func(cells []string) {
		contacts = append(contacts, Contact{Professional: cells[0], Person: Name{cells[1], cells[2]}})
	})
	return contacts, list, err
}

// ReadDeclined reads the people who get no new link.
func (r *FieldReader) ReadDeclined(ctx context.Context, source *input.Source) error {
	list, err := r.listing(ctx, source, "declined", "someone who declined")
	if err != nil {
		return err
	}
	r.DeclinedIsVolatile = !source.Text
	return input.EachRow(ctx, source.Rows, []column.Column{list.Group, list.ID}, func(cells []string) {
		r.Declined = append(r.Declined, Name{cells[0], cells[1]})
	})
}

// listing finds the columns that name the people in a table of contacts.
func (r *FieldReader) listing(ctx context.Context, source *input.Source, setting, meaning string, taken ...column.Column) (Listing, error) {
	group, err := groupColumn(source, r.Shape.Group)
	if err != nil {
		return Listing{}, notice.Errorf("%s: %w", notice.Setting(setting), err)
	}
	names := []string{"participant_id", r.Shape.ID}
	if onRoster := r.Network.Listing.ID.Name; !heading.IsPlainID(onRoster) { // a form's id numbers its responses
		names = append(names, onRoster)
	}
	id, found := source.Find(names...)
	if !found {
		id, err = Listing{Source: source, Group: group}.fittingColumn(ctx, taken, r.knownPeople)
	}
	if err != nil {
		return Listing{}, notice.Errorf("%s: cannot tell which column of %s holds each person's ID: it has %s. Name that one participant_id",
			notice.Setting(setting), source.Name, source.Choices())
	}
	return Listing{source, id, group}, r.warnOfAnswers(ctx, source, setting, meaning, append(slices.Clone(taken), group, id))
}

func (r *FieldReader) knownPeople() knownPeople {
	known := knownPeople{}
	for person := range solver.Person(min(r.Network.Len(), 4*mostCompared)) {
		known.add(r.Network.Group(person), r.Network.ID(person))
	}
	return known
}

// warnOfAnswers points out a whole sheet of contacts, given in place of its rows with one answer.
func (r *FieldReader) warnOfAnswers(ctx context.Context, source *input.Source, setting, meaning string, used []column.Column) error {
	kept, _ := source.Find("kept") // of ssmpq's own assignments, which says only how old a link is
	unused := source.Besides(used, []column.Column{kept})
	if len(unused) == 0 {
		return nil
	}
	sample, err := source.Sample(ctx, unused, evidence.SampleRows)
	for _, c := range unused {
		if answers := sample.Labels(c).YesAndNo(); answers != nil {
			r.Notices.Add(notice.Warning("contacts-unsorted", "%s takes every row of %s for %s, though its column %s has both %s.",
				notice.Setting(setting), source.Name, meaning, wording.Quote(c.Name), wording.Names(answers)).
				Advise("If that is each person's answer, give a query that picks the rows."))
			break
		}
	}
	return err
}
