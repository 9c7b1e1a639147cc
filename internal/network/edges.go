package network

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
)

// glimpseRows is enough rows to tell what kind of values a column has.
const glimpseRows = 2000

// openEdges reads the source as one row a tie.
func (r *Reading) openEdges(ctx context.Context) error {
	ends, err := r.findEnds(ctx)
	if err != nil {
		return err
	}
	r.Person, r.Friends = ends[0], ends[1:]
	if r.ids.LabelType, err = r.commonType(ends); err != nil {
		return err
	}
	if err := r.source.RefuseUncalculated(ends...); err != nil {
		return err
	}
	switch {
	case r.spec.Matrix:
		r.roles = append(r.roles, "each row as a person who names those of the columns")
		return nil
	case r.spec.Undirected:
		r.readAs("the two friends", ends...)
	default:
		r.readAs("the person", ends[0])
		r.readAs("their friend", ends[1])
	}
	return r.judgeEdgeColumns(ctx)
}

// findEnds finds the two ID columns: by setting, by their usual names, or because there are no others.
func (r *Reading) findEnds(ctx context.Context) (ends []column.Column, err error) {
	if r.Person, err = r.take(r.spec.From, "from"); err != nil {
		return nil, err
	}
	friend, err := r.take(r.spec.To, "to")
	if err != nil {
		return nil, err
	}
	r.Friends = []column.Column{friend}
	if r.spec.From != "" && r.spec.To != "" {
		return r.IDs(), nil
	}
	ends = r.usualEnds(r.IDs())
	if ends == nil {
		return r.onlyEnds(ctx, r.IDs())
	}
	if len(ends[0].Name) == 1 && len(r.source.Columns) > 2 {
		return ends, r.refuseLetteredMatrix(ctx, ends[1])
	}
	return ends, nil
}

// refuseLetteredMatrix tells the ends u and v from two people of a matrix who are called that.
func (r *Reading) refuseLetteredMatrix(ctx context.Context, end column.Column) error {
	sample, err := r.source.Sample(ctx, []column.Column{end}, glimpseRows)
	cells := sample.Cells(end)
	if err == nil && len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return cell != "0" && cell != "1" }) {
		return r.unknownEnds()
	}
	return err
}

// usualEnds is the one pair of usual names that agrees with the settings, or nil.
func (r *Reading) usualEnds(given []column.Column) (found []column.Column) {
	columns := r.source.Columns
	for _, places := range heading.TiePairs(input.Names(columns)) {
		pair := []column.Column{columns[places[0]], columns[places[1]]}
		fits := func(i int) bool {
			return pair[i] == given[i] || given[i].Name == "" && !slices.Contains(r.All(), pair[i])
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

// onlyEnds takes the columns that are left once those in use, row numbers and empty columns are set aside.
func (r *Reading) onlyEnds(ctx context.Context, ends []column.Column) ([]column.Column, error) {
	left := input.Without(r.source.Where(func(name string) bool { return !slices.Contains(r.source.Derived, name) }), r.All())
	if len(r.source.Columns) > 2 && len(left) > 0 {
		sample, err := r.source.Sample(ctx, left, glimpseRows)
		if err != nil {
			return nil, err
		}
		left = slices.DeleteFunc(left, sample.IsSpare)
		if r.spec.From+r.spec.To == "" && r.source.Headless && evidence.EndsComeFirst(sample.AllIDs(left)) {
			r.Notices.Add(notice.Warning("ends-guessed", "%s has no header, so %s and %s were taken for the two people.",
				r.source.Name, left[0].Name, left[1].Name).Advise("Name others with {{from}} and {{to}}."))
			r.unused.weight = left[2]
			return left[:2], nil
		}
	}
	for i := range ends {
		if ends[i].Name == "" && len(left) > 0 && !heading.IsAttribute(left[0].Name) {
			ends[i], left = left[0], left[1:]
		}
	}
	if len(left) > 0 || ends[0].Name == "" || ends[1].Name == "" {
		return nil, r.unknownEnds()
	}
	return ends, nil
}

func (r *Reading) unknownEnds() error {
	if len(r.source.Columns) == 1 {
		return fmt.Errorf("%s has one column, and a tie needs two people: "+
			"separate them with a comma, a semicolon, a tab, a bar or spaces", r.source.Name)
	}
	return notice.Errorf("cannot tell which columns of %s hold the two people of a tie: it has %s. "+
		"Name them with {{from}} and {{to}}; or give {{id}} and {{nominations}} if each row is a person, "+
		"or {{matrix}} if it is an adjacency matrix", r.source.Name, r.source.Choices())
}
