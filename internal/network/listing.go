package network

import (
	"context"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// mostCompared is how many rows of a table of people are compared with the ties to find its IDs.
const mostCompared = 50_000

// groupColumn finds the groups in a table of people: under the name that the ties use, or that of ssmpq's own tables.
func groupColumn(source *input.Source, name string) (column.Column, error) {
	if name == "" {
		return column.Column{}, nil
	}
	if c, found := source.Find(name, "group_id"); found {
		return c, nil
	}
	c, err := source.Column(name, "group") // by its number
	if err != nil {
		return c, notice.Errorf("%s has no column %s, which {{group}} needs to tell its people apart: it has %s",
			source.Name, wording.Quote(name), source.Choices())
	}
	return c, nil
}

// knownPeople are those whom another source has already named.
type knownPeople map[evidence.Person]bool

func (known knownPeople) add(group, id string) {
	var spelling label.Missing
	if key := spelling.Key(id); key != "" {
		known[evidence.Person{Group: spelling.Key(group), ID: key}] = true
	}
}

// fittingColumn finds the ID in a table of one row a person, by testing its columns against the known people.
func (list Listing) fittingColumn(ctx context.Context, taken []column.Column, known func() knownPeople) (column.Column, error) {
	taken = append(slices.Clone(taken), list.Group)
	usual, unnamed := list.PersonColumn("", taken)
	others := list.Besides(taken, []column.Column{usual})
	if len(others) == 0 || usual.Name == "participant_id" {
		return usual, unnamed
	}
	first, err := list.Sample(ctx, append(others, list.Group), glimpseRows)
	if err != nil {
		return usual, err
	}
	within := evidence.Setting{Group: first.Labels(list.Group)}
	candidates := slices.DeleteFunc(others, func(c column.Column) bool {
		return first.IsSpare(c) || !heading.IsID(c.Name) && !within.IsKey(first.IDs(c))
	})
	if len(candidates) == 0 {
		return usual, unnamed
	}
	if unnamed == nil {
		candidates = append(candidates, usual)
	}
	sample, err := list.Sample(ctx, append(candidates, list.Group), mostCompared)
	if err != nil {
		return usual, err
	}
	within.Group = sample.Labels(list.Group)
	switch choice := within.Known(sample.AllIDs(candidates), usual.Name, known()); {
	case slices.Contains(choice.Rivals, list.Index):
		return list.Column(list.Index, "id")
	case choice.Rivals != nil:
		return column.Column{}, choice.Undecided(list.Name)
	case choice.Column != "":
		return list.Column(choice.Column, "id")
	}
	return usual, unnamed
}
