package survey

import (
	"slices"
	"strings"

	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// mostCompared is how many of a survey's rows are compared with the plan to find its IDs.
const mostCompared = 200_000

// chooseID tests the column that the names suggest, which may be "", against the people of the plan.
func (r *reading) chooseID(usual string) evidence.Choice {
	known, ids := map[evidence.Person]bool{}, map[string]bool{}
	var spelling label.Missing
	for row := range r.plan.people.Len() {
		person := r.plan.people.At(row)
		known[evidence.Person{Group: spelling.Key(person.Group), ID: spelling.Key(person.ID)}] = true
		ids[spelling.Key(person.ID)] = true
	}
	setting := evidence.Setting{Group: sampleOf(r.people.Groups)}
	var candidates []evidence.Column
	for _, c := range r.others {
		isTime := strings.EqualFold(c.Name, r.options.Time) || r.options.Time == "" && IsTimeName(c.Name)
		// An item of a questionnaire has too few values to be anyone's ID.
		varied := len(c.Distinct())*10 >= min(c.Len(), len(ids))
		switch {
		case isTime:
			setting.Wave = sampleOf(c)
		case c.Name == usual, varied && !r.isMeasure(c.Name) && !heading.IsRowNumber(c.Name):
			candidates = append(candidates, sampleOf(c))
		}
	}
	return setting.Known(candidates, usual, known)
}

// isMeasure reports whether the options give a column another part.
func (r *reading) isMeasure(name string) bool {
	_, hasInstrument := r.options.Instruments[strings.ToLower(name)]
	patterns := slices.Concat(r.options.Scores, r.options.Wide, r.options.By, []string{r.options.ArmColumn})
	return hasInstrument || slices.ContainsFunc(patterns, func(pattern string) bool {
		return heading.Matches(strings.ReplaceAll(pattern, "{time}", "*"), name)
	})
}

func sampleOf(c *cells.Column) evidence.Column {
	if c == nil {
		return evidence.Column{}
	}
	values := make([]string, min(c.Len(), mostCompared))
	for row := range values {
		values[row] = c.At(row)
	}
	return evidence.NewColumn(c.Name, values, label.Missing{})
}

// describeColumns is the account's line on which columns were read as what.
func (r *reading) describeColumns() string {
	var roles []string
	for _, part := range []struct {
		name   string
		column *cells.Column
	}{{"the person", r.people.IDs}, {"the group", r.people.Groups}, {"the time", r.time}, {"the arm", r.arm}} {
		if part.column != nil {
			roles = append(roles, wording.ColumnsAs(part.name, part.column.Name))
		}
	}
	var scores []string
	for _, c := range r.scores {
		scores = append(scores, c.Name)
	}
	if scores = append(scores, r.options.Wide...); len(scores) > 0 {
		roles = append(roles, wording.ColumnsAs("scores", scores...))
	}
	return wording.ColumnsRead(roles)
}
