package call

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/wording"
)

// readTies checks that the ties have the columns named, and finds their rows in DuckDB's memory.
func readTies(spec network.Spec, arguments []column.Vector, row int) (network.Gathered, error) {
	header := &arguments[tiesHeader]
	used, err := usedColumns(spec, usersColumns(textsAt(new(header.Field(0)), row)))
	if err != nil {
		return network.Gathered{}, err
	}
	gathered := network.Gathered{
		IDType:    textAt(new(header.Field(1)), row),
		GroupType: textAt(new(header.Field(2)), row),
		Misfits:   textsAt(&arguments[rosterMisfits], row),
		Warnings:  warningsOf(spec, used, header, row),
	}
	items, first, n := arguments[numberPairs].List(row)
	sqlType := "BIGINT"
	if n == 0 || spec.Group != "" {
		items, first, n = arguments[textPairs].List(row)
		sqlType, gathered.Groups = "VARCHAR", items.Field(2)
	}
	gathered.Pairs = network.Pairs{From: items.Field(0), To: items.Field(1), Type: sqlType, First: first, Rows: n}
	return gathered, nil
}

// usersColumns leaves out the columns that the macros add.
func usersColumns(names []string) []string {
	return slices.DeleteFunc(names, isOurs)
}

func isOurs(name string) bool { return strings.HasPrefix(name, "ssmpq_") }

func placeOf(names []string, name string) int {
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// usedColumns lists the two ends of a tie, and any group.
func usedColumns(spec network.Spec, names []string) ([]string, error) {
	arguments := []string{"from_column", "to_column", "group_column"}
	used := []string{spec.From, spec.To}
	if spec.Group != "" {
		used = append(used, spec.Group)
	}
	for i, name := range used {
		if placeOf(names, name) < 0 {
			return nil, fmt.Errorf("%s has no column %s, only %s: name the right one with %s",
				spec.Source, wording.Quote(name), wording.Names(names), arguments[i])
		}
		if earlier := placeOf(used, name); earlier < i {
			return nil, fmt.Errorf("%s and %s are both %s: give each a column of its own",
				arguments[earlier], arguments[i], wording.Quote(name))
		}
	}
	return used, nil
}
