package evidence

import (
	"ssmpq/internal/network/heading"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Choice is the column that holds people's IDs, or else those among which the data cannot decide.
type Choice struct {
	Column string   // "" when undecided
	Rivals []string // at least two, or none when nothing fits
}

// mayNumberResponses is true of id, record_id and the like, and false of student_id.
func mayNumberResponses(name string) bool { return !heading.NamesPerson(name) }

func (c Choice) settled() Choice {
	if len(c.Rivals) == 1 {
		return Choice{Column: c.Rivals[0]}
	}
	return c
}

// Undecided asks the user to choose among the rivals.
func (c Choice) Undecided(source string) error {
	return notice.Errorf("cannot tell which column of %s holds each person's ID, since %s fit alike: name it with {{id}}. "+
		"A survey service's own id only numbers the responses", source, wording.Names(c.Rivals))
}
