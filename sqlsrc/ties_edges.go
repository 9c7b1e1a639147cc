package sqlsrc

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
)

// edges reads the table as one row a tie.
func (t *tieTable) edges(ctx context.Context) (ties func(from, more string) string, people string, err error) {
	ends, err := t.ends(ctx)
	if err != nil {
		return nil, "", err
	}
	cast, err := t.oneType(ends)
	if err != nil {
		return nil, "", err
	}
	if err := cmp.Or(t.refuseUncalculated(ends...), t.judgeUnused(ctx, ends[0], ends[1])); err != nil {
		return nil, "", err
	}
	switch {
	case t.Matrix:
		t.roles = append(t.roles, "each row as a person who names those of the columns")
	case t.layout.Undirected:
		t.readAs("the two friends", ends...)
	default:
		t.readAs("the person", ends[0])
		t.readAs("their friend", ends[1])
	}
	if t.layout.Size > 0 && t.setting == "" {
		people = fmt.Sprintf("SELECT range::VARCHAR AS id FROM range(1, %d)", t.layout.Size+1)
	} else if t.people != "" {
		people = "SELECT src AS id" + t.setting + " FROM " + t.people
	}
	src, dst := cast(column.Ident(ends[0].Name), ends[0].Type), cast(column.Ident(ends[1].Name), ends[1].Type)
	return func(from, more string) string {
		return "SELECT " + src + " AS src, " + dst + " AS dst" + more + " FROM " + from
	}, people, nil
}

// ends finds the two ID columns: by flag, by their usual names, or because there are no others.
func (t *tieTable) ends(ctx context.Context) ([]column.Column, error) {
	ends := make([]column.Column, 2)
	for i, flag := range [][2]string{{t.From, "--from"}, {t.To, "--to"}} {
		var err error
		if flag[0] != "" {
			if ends[i], err = t.use(flag[0], flag[1]); err != nil {
				return nil, err
			}
		}
	}
	if t.From != "" && t.To != "" {
		return ends, nil
	}
	pair := t.usualEnds(ends)
	var err error
	if pair == nil {
		pair, err = t.onlyEnds(ctx, ends)
	} else if len(pair[0].Name) == 1 && len(t.Columns) > 2 {
		err = t.refuseLetteredMatrix(ctx, pair[1])
	}
	t.used = append(t.used, pair...)
	return pair, err
}

// refuseLetteredMatrix tells the ends u and v from two people of a matrix who are called that.
func (t *tieTable) refuseLetteredMatrix(ctx context.Context, end column.Column) error {
	cells, err := t.firstCells(ctx, t.db, end)
	if err == nil && !slices.ContainsFunc(cells, func(cell string) bool { return cell != "0" && cell != "1" }) {
		return t.unknownEnds()
	}
	return err
}

// usualEnds is the one pair of usual names that agrees with the flags, or nil.
func (t *tieTable) usualEnds(given []column.Column) (found []column.Column) {
	for _, places := range datafile.TiePairs(t.names()) {
		pair := []column.Column{t.Columns[places[0]], t.Columns[places[1]]}
		fits := func(i int) bool {
			return pair[i] == given[i] || given[i].Name == "" && !slices.Contains(t.used, pair[i])
		}
		if fits(0) && fits(1) {
			if found != nil {
				return nil
			}
			found = pair
		}
	}
	return found
}

// onlyEnds takes the columns that are left once flags, row numbers and empty columns are set aside.
func (t *tieTable) onlyEnds(ctx context.Context, ends []column.Column) ([]column.Column, error) {
	const mostSampled = 8
	var left []column.Column
	var samples [][]string
	for _, c := range t.Columns {
		if slices.Contains(t.used, c) || slices.Contains(t.partitions, c.Name) || len(left) > mostSampled {
			continue
		}
		if len(t.Columns) <= 2 {
			left = append(left, c)
			continue
		}
		cells, err := t.firstCells(ctx, t.db, c)
		if err != nil {
			return nil, err
		}
		if !t.layout.IsSpare(c.Name, cells) {
			left, samples = append(left, c), append(samples, cells)
		}
	}
	if t.From+t.To == "" && t.layout.Headless && datafile.EndsComeFirst(samples) {
		t.warn("%s has no header, so %s and %s were taken for the two people. Name others with --from and --to.", t.Name, left[0].Name, left[1].Name)
		t.weight = left[2]
		return left[:2], nil
	}
	for i := range ends {
		if ends[i].Name == "" && len(left) > 0 && !datafile.IsAttribute(left[0].Name) {
			ends[i], left = left[0], left[1:]
		}
	}
	if len(left) > 0 || ends[0].Name == "" || ends[1].Name == "" {
		return nil, t.unknownEnds()
	}
	return ends, nil
}

func (t *tieTable) unknownEnds() error {
	if len(t.Columns) == 1 {
		return fmt.Errorf("%s has one column, and a tie needs two people: separate them with a comma, a semicolon, a tab, a bar or spaces", t.Name)
	}
	return fmt.Errorf("cannot tell which columns of %s hold the two people of a tie: it has %s. Name them with --from and --to; "+
		"or give --id and --nominations if each row is a person, or --matrix if it is an adjacency matrix", t.Name, wording.Names(t.names()))
}
