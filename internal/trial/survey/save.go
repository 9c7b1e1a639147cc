package survey

import (
	"cmp"
	"context"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
)

// What Save stores, each after those that it reads.
var (
	tables = []string{"study", "study_arms", "times", "instruments", "bands", valueLabels, "panel"}
	views  = []string{"answers", "prevalence", "severity", "sg_change", "sg_ratio", "flow"}
)

// Stored lists the tables and views of a panel.
func Stored() []string { return slices.Concat(tables, views) }

// layout fills in the files in queries/study.
type layout struct {
	Grouped, Waves        bool
	Answered, PlannedRole bool // the plan has that column
	Stratified, Labelled  bool
	Time, TimeType        string
	Columns, Scores, By   []string
	Responses             duck.TableName
}

// Save replaces the panel, the tables that describe it, and its views.
func (p *Panel) Save(ctx context.Context, c *store.Change) error {
	l := layout{
		Grouped: p.plan.grouped(), Waves: p.plan.waves != nil, Answered: p.plan.hasAnswered, PlannedRole: p.plan.hasPlannedRole,
		Stratified: p.plan.stratified(), Labelled: isLabel(p.Time),
		Time: p.Time.Name, TimeType: p.Time.Type, By: p.By, Responses: duck.Temp(c.DB.TempName("responses")),
	}
	own, comments := p.ownColumns()
	for _, column := range own {
		l.Columns = append(l.Columns, column.Name)
	}
	for _, score := range p.Scores {
		l.Scores = append(l.Scores, score.Name)
	}
	if err := c.DB.Create(ctx, l.Responses, p.Time.Len(), append(p.personColumns(), own...)...); err != nil {
		return err
	}
	if _, err := c.Drop(ctx, append(Stored(), retiredScores)...); err != nil {
		return err
	}
	if err := p.describe(ctx, c, l); err != nil {
		return err
	}
	if err := p.saveValueLabels(ctx, c); err != nil {
		return err
	}
	if err := c.Define(ctx, "study/panel.sql", l, comments...); err != nil {
		return err
	}
	for _, name := range views {
		if err := c.Define(ctx, "study/"+name+".sql", l, p.viewComments()...); err != nil {
			return err
		}
		c.Touch(name)
	}
	return nil
}

func (p *Panel) personColumns() []column.Series {
	id := column.Texts("participant_id", p.people.IDs.At).As(p.plan.people.IDs.Type)
	cluster := func(row int) int32 { return p.plan.clusterOf(p.people.At(row)) }
	columns := []column.Series{id, p.arm.Series(), column.Integers("cluster_id", cluster).NullWhere(func(row int) bool { return cluster(row) == 0 })}
	if p.plan.grouped() {
		columns = append(columns, column.Texts("group_id", p.people.Groups.At).As(p.plan.people.Groups.Type))
	}
	if p.plan.stratified() {
		columns = append(columns, column.Optional("stratum", func(row int) string { return p.plan.stratumOf(p.people.At(row)) }))
	}
	return columns
}

const timeComment = "The time of the survey."

// ownColumns are the survey's: the time, the scores and the others.
func (p *Panel) ownColumns() (columns []column.Series, comments []store.Comment) {
	add := func(col column.Series, comment string) {
		comment = cmp.Or(p.codebook[col.Name].Label, comment)
		columns, comments = append(columns, col), append(comments, store.Comment{Column: col.Name, Text: comment})
	}
	add(p.Time.Series(), timeComment)
	for _, score := range p.Scores {
		add(column.Measures(score.Name, func(row int) float64 { return score.Values[row] }), "A score from the survey, or NULL if it is missing.")
	}
	for _, c := range p.others {
		add(c.Series(), "A column of the survey.")
	}
	return columns, comments
}

func (p *Panel) viewComments() []store.Comment {
	comments := []store.Comment{{Column: p.Time.Name, Text: timeComment}}
	for _, name := range p.By {
		comments = append(comments, store.Comment{Column: name, Text: "A column of the panel, from --by."})
	}
	return comments
}
