package survey

import (
	"context"
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// Panel is a survey that was checked and matched to a plan: a row for each person and time.
type Panel struct {
	Source                string
	Columns               string // which of its columns were read as what, in a line
	IDColumn, GroupColumn string // as the source names them
	Time                  *cells.Column
	Times                 []Time // in order
	Scores                []Score
	Arms                  []string // the reference first
	By                    []string
	Unit                  string // the column whose schools or classes were drawn whole, or ""

	People, RowsRead, RowsLeftOut int
	OnlyInSurvey, OnlyInPlan      int
	Notices                       notice.List
	Withdrawn                     []Withdrawal // everyone who has, now or earlier

	plan     *plan
	people   cells.People
	arm      *cells.Column
	others   []*cells.Column
	armSizes []armSize
	units    map[cells.Person]int32 // numbered from 1; nil unless the survey's own arms were drawn by unit
	codebook column.Codebook        // by the panel's names
}

// Input is all that a panel is made from.
type Input struct {
	Plan      Plan
	Survey    Source
	Withdrawn *Source // a list of people; nil if none was given
	// Altered finds the labels that would not come back the same from a cast to a SQL type.
	Altered func(sqlType string, labels []string) (map[string]bool, error)
}

// Read refuses a survey that would make a wrong panel.
func Read(ctx context.Context, in Input, o Options) (*Panel, error) {
	plan, err := newPlan(in.Plan)
	if err != nil {
		return nil, err
	}
	r := newReading(plan, in.Survey, o)
	r.altered, r.leavers = in.Altered, in.Withdrawn
	if drawn := plan.Allocation; drawn != nil && drawn.Schema != plan.Schema {
		r.tell(notice.Note("borrowed-arms", "The arms are those of %s.arms, which the plan follows.", drawn.Schema))
	}
	for _, step := range []func() error{
		r.sortColumns, r.matchPeople, r.readStatedArms, r.withdraw, r.stack, r.readTimes, r.refuseRepeats, r.readScores,
		r.readArms, r.matchWaves, r.readOthers, r.compareSides,
	} {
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
	finder       Finder
	altered      func(sqlType string, labels []string) (map[string]bool, error)
	leavers      *Source
	stated       map[cells.Person]string // the survey's own arms
	codebook     column.Codebook         // by the source's names
	labelledArms []string                // in the order of their codes; nil unless the survey labels them
	coded        []string                // the columns in which --missing codes were found, with their counts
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
	if s.time == nil {
		return fmt.Sprintf("data row %d of %s (person %s)", s.rows[row], s.name, s.people.At(row))
	}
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
		r.tell(notice.Warning("rows-left-out", "%s of %s (data %s %s) %s left out for %s.",
			wording.Count(n, "row"), r.name, wording.Pick(n, "row", "rows"),
			wording.Examples(dropped, n), wording.Pick(n, "was", "were"), reason))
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

func (r *reading) tell(notices ...notice.Notice) { r.panel.Notices.Add(notices...) }
