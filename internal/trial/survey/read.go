package survey

import (
	"context"
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/network/label"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// Panel is a survey that was checked and matched to a plan: a row for each person and time.
type Panel struct {
	Source  string
	Columns string // which of its columns were read as what, in a line
	Time    *cells.Column
	Times   []Time // in order
	Scores  []Score
	Arms    []string // the reference first
	By      []string

	People, RowsRead, RowsLeftOut int
	OnlyInSurvey, OnlyInPlan      int
	Notes, Warnings               []string

	plan     *plan
	people   cells.People
	arm      *cells.Column
	others   []*cells.Column
	armSizes []armSize
	codebook column.Codebook // by the panel's names
}

// Read refuses a survey that would make a wrong panel, and changes nothing in the database.
func Read(ctx context.Context, s *store.Store, o Options) (*Panel, error) {
	plan, err := loadPlan(ctx, s)
	if err != nil {
		return nil, err
	}
	r := &reading{options: o, missing: label.NewMissing(o.Missing), plan: plan, panel: &Panel{plan: plan}}
	if drawn := plan.allocation; drawn != nil && drawn.Schema != s.Schema {
		r.note("The arms are those of %s.arms, which the plan follows.", drawn.Schema)
	}
	if err := r.open(ctx, s.DB); err != nil {
		return nil, err
	}
	if err := r.matchPeople(ctx, s.DB); err != nil {
		return nil, err
	}
	for _, step := range []func() error{r.stack, r.readTimes, r.refuseRepeats, r.matchWaves, r.readScores, r.readArms, r.readOthers, r.compareSides} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.panel.Source, r.panel.people, r.panel.Time = r.name, r.people, r.time
	return r.panel, nil
}

// reading is the state between a source's columns and its Panel.
type reading struct {
	sheet
	options      Options
	missing      label.Missing
	plan         *plan
	panel        *Panel
	codebook     column.Codebook // by the source's names
	labelledArms []string        // in the order of their codes; nil unless the survey labels them
	coded        []string        // the columns in which --missing codes were found, with their counts
}

// A sheet is a survey's columns by their part. They have the same rows.
type sheet struct {
	name           string
	rows           []int // in the source, from 1
	people         cells.People
	time, arm      *cells.Column // nil when there is none
	scores, others []*cells.Column
}

// take keeps the given rows.
func (s *sheet) take(rows []int) {
	numbers := make([]int, len(rows))
	for i, row := range rows {
		numbers[i] = s.rows[row]
	}
	s.rows, s.people, s.time, s.arm = numbers, s.people.Take(rows), s.time.Take(rows), s.arm.Take(rows)
	for _, columns := range [][]*cells.Column{s.scores, s.others} {
		for i, c := range columns {
			columns[i] = c.Take(rows)
		}
	}
}

// place names a row in a message.
func (s *sheet) place(row int) string {
	return fmt.Sprintf("data row %d of %s (person %s, %s %s)", s.rows[row], s.name, s.people.At(row), s.time.Name, s.time.At(row))
}

// leaveOut drops the rows that meet a test, counts them, and gives the reason in a warning.
func (r *reading) leaveOut(meets func(row int) bool, reason string) {
	var kept []int
	var dropped []string
	for row, number := range r.rows {
		if meets(row) {
			dropped = append(dropped, fmt.Sprint(number))
		} else {
			kept = append(kept, row)
		}
	}
	if n := len(dropped); n > 0 {
		r.warn("%s of %s (data %s %s) %s left out for %s.", wording.Count(n, "row"), r.name, wording.Pick(n, "row", "rows"),
			wording.Examples(dropped, n), wording.Pick(n, "was", "were"), reason)
		r.panel.RowsLeftOut += n
		r.take(kept)
	}
}

// answers applies --missing, which IDs and times are spared: person 99 and week 9 are real.
func (r *reading) answers(c *cells.Column) *cells.Column {
	answers, coded := c.Answers(r.missing)
	if coded > 0 {
		r.coded = append(r.coded, wording.Number(coded)+" in "+c.Name)
	}
	return answers
}

func (r *reading) doubtCommas(c *cells.Column) {
	r.panel.Warnings = append(r.panel.Warnings, c.DoubtCommas()...)
}

func (r *reading) warn(format string, args ...any) {
	r.panel.Warnings = append(r.panel.Warnings, fmt.Sprintf(format, args...))
}

func (r *reading) note(format string, args ...any) {
	r.panel.Notes = append(r.panel.Notes, fmt.Sprintf(format, args...))
}
