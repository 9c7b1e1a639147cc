package allocation

import (
	"context"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// ReadStrata gives a column with a row for each person in the network: their value of a column of
// the roster, or their group. Every enrolled person must have one.
func ReadStrata(ctx context.Context, db *duck.DB, n *sqlsrc.Study, group, name string) (*cells.Column, error) {
	people := peopleOf(n)
	if strings.EqualFold(name, group) {
		people.Groups.Name = name
		return people.Groups, nil
	}
	if n.Roster == nil {
		return nil, usage.Errorf("--strata names a column of the roster, so it needs --roster")
	}
	byPerson, err := readRosterColumn(ctx, db, n.Roster, name, people)
	if err != nil {
		return nil, err
	}
	strata := cells.NewBuilder(column.Column{Name: name, Type: "VARCHAR"}, false)
	var lacking []string
	for p := range n.Len() {
		stratum := byPerson[people.At(p)]
		strata.Add(stratum)
		if stratum == "" && n.Enrolled[p] {
			lacking = append(lacking, people.At(p).String())
		}
	}
	if count := len(lacking); count > 0 {
		return nil, fmt.Errorf("the roster has no %s for %s (%s): fill it in, with a value such as unknown if need be",
			name, wording.Count(count, "person"), wording.Examples(lacking, count))
	}
	return strata.Column, nil
}

func readRosterColumn(ctx context.Context, db *duck.DB, roster *sqlsrc.Roster, name string, known cells.People) (map[cells.Person]string, error) {
	wanted, err := roster.Column(name, "strata")
	if err != nil {
		return nil, err
	}
	columns, err := cells.Read(ctx, db, roster.SQL, append([]column.Column{wanted}, roster.Keys...), roster.Text)
	if err != nil {
		return nil, err
	}
	values, listed := columns[0].Labels(), cells.People{IDs: columns[1]}
	if len(roster.Keys) > 1 {
		listed.Groups = columns[2]
	}
	listed = listed.Match(known)
	byPerson := map[cells.Person]string{}
	for row := range values.Len() {
		byPerson[listed.At(row)] = values.At(row)
	}
	return byPerson, nil
}

func peopleOf(n *sqlsrc.Study) cells.People {
	col := func(value func(solver.Person) string) *cells.Column {
		b := cells.NewBuilder(column.Column{Type: "VARCHAR"}, false)
		for p := range solver.Person(n.Len()) {
			b.Add(value(p))
		}
		return b.Column
	}
	people := cells.People{IDs: col(n.ID)}
	if n.GroupType != "" {
		people.Groups = col(n.Group)
	}
	return people
}
