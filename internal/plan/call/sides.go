package call

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
)

// The columns of the tables beside the ties. With groups, each may have the group's column too.
const (
	participantID  = "participant_id"
	professionalID = "professional_id"
	eligible       = "eligible"
	weight         = "weight"
	capacity       = "capacity"
	groupID        = "group_id" // in place of the name that the ties use
)

// side is an argument that names a table beside the ties.
type side struct {
	Argument string
	Columns  []string
	required int // how many of the columns, from the first
	source   func(*plan.Request) string
	take     func(*Call, *network.Gathered, sideTable) error
}

var sides = []side{
	{"roster", []string{participantID, eligible, weight}, 1,
		func(r *plan.Request) string { return r.Network.Roster }, takeRoster},
	{"staff", []string{professionalID, capacity}, 1,
		func(r *plan.Request) string { return r.Field.Staff }, takeStaff},
	{"keep", []string{professionalID, participantID}, 2,
		func(r *plan.Request) string { return r.Field.Keep }, takeKept},
	{"serves", []string{professionalID, participantID}, 2,
		func(r *plan.Request) string { return r.Field.Serves }, takeServes},
}

// sideTable is such a table's cells, as text.
type sideTable struct {
	name  string
	names []string       // of all its columns
	group string         // the column of groups, or ""
	place map[string]int // of each column among a row's cells
	rows  [][]string
}

func (t sideTable) has(name string) bool { return placeOf(t.names, name) >= 0 }

// cell is "" for NULL, and in a column that is not there.
func (t sideTable) cell(row []string, name string) string {
	if at, found := t.place[name]; found {
		return row[at]
	}
	return ""
}

func (t sideTable) person(row []string) network.Name {
	return network.Name{Group: t.cell(row, t.group), ID: t.cell(row, participantID)}
}

func (s side) readInto(c *Call, gathered *network.Gathered, argument *column.Vector, row int) error {
	t := sideTable{name: s.source(&c.request), place: map[string]int{}}
	if t.name == "" {
		return nil
	}
	t.names = usersColumns(textsAt(new(argument.Field(0)), row))
	required := s.Columns[:s.required:s.required]
	if group := c.request.Network.Group; group != "" {
		if t.has(group) {
			t.group = group
		} else if t.has(groupID) {
			t.group = groupID
		} else if placeOf(required, participantID) >= 0 {
			required = append(required, group)
		}
	}
	for _, name := range required {
		if !t.has(name) {
			return fmt.Errorf("%s needs a column %s, and %s has only %s: add it, or give that name to the right one",
				s.Argument, wording.Quote(name), t.name, wording.Names(t.names))
		}
	}
	found := textsAt(new(argument.Field(1)), row)
	for _, name := range append([]string{t.group}, s.Columns...) {
		if at := placeOf(found, name); at >= 0 {
			t.place[name] = at
		}
	}
	rows, first, n := new(argument.Field(2)).List(row)
	t.rows = rows.TextLists(first, n)
	return s.take(c, gathered, t)
}

// takeRoster also records its optional columns as the flags that would use them.
func takeRoster(c *Call, gathered *network.Gathered, t sideTable) error {
	if t.has(eligible) {
		c.request.Network.Eligible = eligible
	}
	if t.has(weight) {
		c.request.Field.Weight, c.field.Weights = weight, []network.Weight{}
	}
	for _, row := range t.rows {
		person, mayReceive := t.person(row), true
		if t.has(eligible) {
			value, ok := readNumber(t.cell(row, eligible))
			if !ok || value != 0 && value != 1 && !math.IsNaN(value) {
				return fmt.Errorf("the roster %s has %s in its column eligible, for %s: give true or false",
					t.name, wording.Quote(t.cell(row, eligible)), person)
			}
			mayReceive = value == 1
		}
		gathered.Roster = append(gathered.Roster, network.Enrolment{Person: person, Eligible: mayReceive})
		if t.has(weight) {
			value, ok := readNumber(t.cell(row, weight))
			if !ok {
				return fmt.Errorf("the roster %s has %s in its column weight, for %s: give a number, 0 or more",
					t.name, wording.Quote(t.cell(row, weight)), person)
			}
			c.field.Weights = append(c.field.Weights, network.Weight{Person: person, Value: value})
		}
	}
	return nil
}

// readNumber takes true for 1, false for 0, and no answer for NaN.
func readNumber(cell string) (value float64, ok bool) {
	if (label.Missing{}).Has(cell) {
		return math.NaN(), true
	}
	switch strings.ToLower(label.Trim(cell)) {
	case "true", "t", "yes", "y":
		return 1, true
	case "false", "f", "no", "n":
		return 0, true
	}
	value, err := strconv.ParseFloat(label.Trim(cell), 64)
	return value, err == nil
}

func takeStaff(c *Call, _ *network.Gathered, t sideTable) error {
	staff := &network.Staff{IDs: network.LabelType{SQLType: "VARCHAR"}, Grouped: t.group != ""}
	for _, row := range t.rows {
		staff.Posts = append(staff.Posts, network.Post{
			Professional: t.cell(row, professionalID), Capacity: t.cell(row, capacity), Group: t.cell(row, t.group),
		})
	}
	c.field.Staff = staff
	for _, name := range t.names {
		if !t.has(capacity) && !strings.EqualFold(name, t.group) && heading.MayBeCapacity(name) {
			c.field.Notices.Add(notice.Recorded(heading.UnusedCapacity(t.name, name))...)
		}
	}
	return nil
}

func takeKept(c *Call, _ *network.Gathered, t sideTable) error {
	c.field.KeptIsVolatile = true
	for _, row := range t.rows {
		c.field.Kept = append(c.field.Kept, network.Contact{Professional: t.cell(row, professionalID), Person: t.person(row)})
	}
	return nil
}

// takeServes gives each professional one service, and records the condition that would allow the same pairs.
func takeServes(c *Call, _ *network.Gathered, t sideTable) error {
	c.field.Serves = []network.Service{}
	serviceOf := map[string]int{}
	for _, row := range t.rows {
		professional := t.cell(row, professionalID)
		if _, known := serviceOf[professional]; !known {
			serviceOf[professional] = len(c.field.Serves)
			c.field.Serves = append(c.field.Serves, network.Service{Professionals: []string{professional}})
		}
		service := &c.field.Serves[serviceOf[professional]]
		service.People = append(service.People, t.person(row))
	}
	pair, allowed := "staff.professional_id, roster.participant_id", "professional_id, participant_id"
	if t.group != "" {
		pair += ", roster." + column.IdentIfNeeded(c.request.Network.Group)
		allowed += ", " + column.IdentIfNeeded(t.group)
	}
	c.request.Field.Serves = fmt.Sprintf("(%s) IN (SELECT %s FROM %s)", pair, allowed, t.name)
	return nil
}
