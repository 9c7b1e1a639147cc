package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/solver"
)

// mostCompared is how many rows of a roster, and of its ties, are compared to find its IDs. Past that, names decide.
const mostCompared = 50_000

// knownPeople are those whom another source has already named.
type knownPeople map[evidence.Person]bool

func (known knownPeople) add(group, id string) {
	var spelling label.Missing
	if key := spelling.Key(id); key != "" {
		known[evidence.Person{Group: spelling.Key(group), ID: key}] = true
	}
}

// fittingColumn finds the ID in a table of one row a person, by testing its columns against the known people.
// The group is zero without --group.
func (t *Table) fittingColumn(ctx context.Context, db *duck.DB, group column.Column, taken []column.Column, known func() knownPeople) (column.Column, error) {
	if group.Name != "" {
		taken = append(slices.Clone(taken), group)
	}
	usual, unnamed := t.PersonColumn("", taken)
	others := t.columnsBesides(taken, []column.Column{usual})
	if len(others) == 0 || usual.Name == "participant_id" {
		return usual, unnamed
	}
	first, err := t.takeSample(ctx, db, t.SQL, slices.Concat(taken, others), 2000)
	if err != nil {
		return usual, err
	}
	candidates := slices.DeleteFunc(others, func(c column.Column) bool {
		sampled := first.columns[c]
		return t.layout.IsSpare(c.Name, sampled.Cells) || !heading.IsID(c.Name) && !evidence.Setting{Group: first.labels(group)}.IsKey(sampled)
	})
	if len(candidates) == 0 {
		return usual, unnamed
	}
	if unnamed == nil {
		candidates = append(candidates, usual)
	}
	s, err := t.takeSample(ctx, db, t.SQL, slices.Concat(taken, candidates), mostCompared)
	if err != nil {
		return usual, err
	}
	switch choice := (evidence.Setting{Group: s.labels(group)}).Known(s.of(candidates), usual.Name, known()); {
	case choice.Rivals != nil:
		return column.Column{}, choice.Undecided(t.Name)
	case choice.Column != "":
		return t.Column(choice.Column, "--id")
	}
	return usual, unnamed
}

// knownPeople lists those at either end of the first ties.
func (rows *tieRows) knownPeople(ctx context.Context, db *duck.DB, grouped bool) knownPeople {
	group := "''"
	if grouped {
		group = "coalesce(grp::VARCHAR, '')"
	}
	known := knownPeople{}
	query := fmt.Sprintf("SELECT %s, coalesce(src::VARCHAR, ''), coalesce(dst::VARCHAR, '') FROM (%s\n) LIMIT %d", group, rows.Ties, 4*mostCompared)
	_ = db.Stream(ctx, query, func(c duck.Chunk) error { // a failure comes again when the ties are read
		for row := range c.Rows {
			group := strings.Clone(c.Columns[0].Text(row))
			known.add(group, strings.Clone(c.Columns[1].Text(row)))
			known.add(group, strings.Clone(c.Columns[2].Text(row)))
		}
		return nil
	})
	return known
}

func (s *Study) knownPeople() knownPeople {
	known := knownPeople{}
	for person := range solver.Person(min(s.Len(), 4*mostCompared)) {
		known.add(s.Group(person), s.ID(person))
	}
	return known
}
