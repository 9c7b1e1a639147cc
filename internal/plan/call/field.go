package call

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// fieldReader has columns and tables where the command has SQL over the roster.
type fieldReader struct {
	network.FieldReader
	*Call
}

func (c *Call) readField(ctx context.Context, tables map[string]*input.Source) error {
	r := &fieldReader{network.FieldReader{Network: c.network, Shape: c.request.Network.Shape}, c}
	for _, part := range []struct {
		argument string
		read     func(context.Context, *input.Source) error
	}{
		{"staff", r.readStaff}, {"serves", r.readServes}, {"roster", r.readWeights}, {"keep", r.ReadKept},
		{"declined", r.ReadDeclined}, {"edges", r.readFairBy},
	} {
		if table := tables[part.argument]; table != nil {
			if err := part.read(ctx, table); err != nil {
				return err
			}
		}
	}
	c.field = r.Field
	c.network.Listing = network.Listing{} // its rows are DuckDB's
	return nil
}

func (r *fieldReader) readStaff(ctx context.Context, staff *input.Source) error {
	id, _ := staff.Find(network.ProfessionalID)
	r.staffID, r.types.Professional = id.Name, professionalType(staff.Columns)
	return r.ReadStaff(ctx, staff, "")
}

// readServes also records the condition that would allow the same pairs.
func (r *fieldReader) readServes(ctx context.Context, pairs *input.Source) error {
	contacts, list, err := r.ReadContacts(ctx, pairs, "serves", "a pair who may be linked")
	if err != nil {
		return err
	}
	r.Serves = r.services(contacts)
	roster := r.Network.Listing
	if roster.Source == nil {
		roster = list
	}
	own, allowed := "roster."+column.IdentIfNeeded(roster.ID.Name), column.IdentIfNeeded(list.ID.Name)
	if list.Group.Name != "" {
		own += ", roster." + column.IdentIfNeeded(roster.Group.Name)
		allowed += ", " + column.IdentIfNeeded(list.Group.Name)
	}
	r.request.Field.Serves = fmt.Sprintf("(staff.professional_id, %s) IN (SELECT professional_id, %s FROM %s)", own, allowed, pairs.Name)
	return nil
}

// services has one for each professional in each group, which is what messages then call a place. Before those,
// each group has one with no professional, so that those whom nobody serves have a place too.
func (r *fieldReader) services(pairs []network.Contact) []network.Service {
	type key struct {
		professional, group string
		isServed            bool
	}
	services, placeOf := []network.Service{}, map[key]int{}
	add := func(k key, person network.Name) {
		if _, known := placeOf[k]; !known {
			var service network.Service
			if k.isServed {
				service.Professionals = []string{k.professional}
			}
			if r.Shape.Group != "" {
				service.Place = []string{network.PlaceName(r.parts.Group.Name, k.group)}
			}
			placeOf[k], services = len(services), append(services, service)
		}
		services[placeOf[k]].People = append(services[placeOf[k]].People, person)
	}
	for person := range solver.Person(r.Network.Len()) {
		add(key{group: r.Network.Group(person)}, r.Network.NameOf(person))
	}
	for _, pair := range pairs {
		add(key{pair.Professional, pair.Person.Group, true}, pair.Person)
	}
	return services
}

// readWeights takes the roster's column weight for each person's priority, and records it as that setting.
func (r *fieldReader) readWeights(ctx context.Context, roster *input.Source) error {
	if !roster.Has("weight") {
		return nil
	}
	c, cells, err := r.Network.RosterColumn(ctx, "weight", "weight")
	if err != nil {
		return err
	}
	r.request.Field.Weight, r.Weights = "weight", []network.Weight{}
	least := math.Inf(1)
	for person := range solver.Person(len(cells)) {
		if !r.Network.Enrolled[person] {
			continue
		}
		name := r.Network.NameOf(person)
		value, ok := readWeight(cells[person], roster.Missing)
		if !ok {
			return fmt.Errorf("the roster %s has %s in its column weight, for %s: give a number, 0 or more",
				roster.Name, wording.Quote(cells[person]), name)
		}
		r.Weights, least = append(r.Weights, network.Weight{Person: name, Value: value}), min(least, value)
	}
	const lightestPupil = 15 // in kilograms. A score nearly always starts lower
	told := notice.Note("weight-is-priority", "The column %s of the roster %s was taken as each person's priority.", wording.Quote(c.Name), roster.Name).
		Advise("If it is something else, such as body weight, rename it or leave it out.")
	told.IsWarning = least >= lightestPupil
	r.Notices.Add(told)
	return nil
}

// readWeight takes yes for 1, no for 0, and no answer for NaN.
func readWeight(cell string, missing label.Missing) (float64, bool) {
	if cell != "0" && missing.Has(cell) {
		return math.NaN(), true
	}
	switch isYes, isClear := evidence.YesOrNo(label.Trim(cell)); {
	case isYes:
		return 1, true
	case isClear:
		return 0, true
	}
	value, err := strconv.ParseFloat(label.Trim(cell), 64)
	return value, err == nil
}

// readFairBy groups people by a column of the roster, by their group, or by their degree.
func (r *fieldReader) readFairBy(ctx context.Context, _ *input.Source) (err error) {
	name, n := r.request.Field.FairBy, r.Network
	var values []string
	describe := func(value func(solver.Person) string) {
		for person := range solver.Person(n.Len()) {
			values = append(values, value(person))
		}
	}
	switch {
	case name == "":
		return nil
	case strings.EqualFold(name, "degree"):
		describe(func(person solver.Person) string { return strconv.Itoa(n.Graph.Degree(person)) })
	case n.Listing.Source == nil && strings.EqualFold(name, r.Shape.Group):
		describe(n.Group)
	default:
		var c column.Column
		c, values, err = n.RosterColumn(ctx, name, "fair-by")
		r.request.Field.FairBy = column.IdentIfNeeded(c.Name) // as the command's SQL
	}
	r.FairBy = network.GroupBy(values)
	return err
}
