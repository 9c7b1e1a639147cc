package survey

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
)

// Study is the row of the table study.
type Study struct {
	Source, TimeColumn, PersonColumn, ByColumns, ReferenceArm string
	Randomized                                                bool
	People, RowsRead, RowsLeftOut, OnlyInSurvey, OnlyInPlan   int
	Warnings                                                  string
	AllocationSeed                                            *int64
	Strata                                                    *int
	Unit, Balance                                             string
	LaterPlan                                                 bool
}

// Tables are those that say what the panel holds.
func (p *Panel) Tables() []schema.Table {
	var bands []band
	for _, score := range p.Scores {
		bands = append(bands, score.bands()...)
	}
	tables := []schema.Table{
		schema.Rows(schema.Study, []Study{p.study()}), p.armsTable(), p.instrumentsTable(), schema.Rows(schema.Bands, bands),
		schema.Rows(schema.Times, p.Times, column.Integers("time_order", place),
			column.Texts("time", func(row int) string { return p.Times[row].Value }).As(p.Time.Type)),
	}
	if labels := p.valueLabelsTable(); labels.Rows > 0 { // most surveys have none, and no such table
		tables = append(tables, labels)
	}
	return tables
}

func (p *Panel) study() Study {
	by, _ := json.Marshal(append([]string{}, p.By...)) // a list of text cannot fail
	s := Study{
		Source: p.Source, TimeColumn: p.Time.Name, PersonColumn: "participant_id", ByColumns: string(by), Unit: p.Unit,
		People: p.People, RowsRead: p.RowsRead, RowsLeftOut: p.RowsLeftOut, OnlyInSurvey: p.OnlyInSurvey, OnlyInPlan: p.OnlyInPlan,
		Warnings: strings.Join(p.Notices.Warnings().Strings(), "\n"), LaterPlan: p.plan.IsLater,
	}
	if p.plan.grouped() {
		s.PersonColumn = "person"
	}
	if len(p.Arms) > 0 {
		s.ReferenceArm = p.Arms[0]
	}
	if drawn := p.plan.Allocation; drawn != nil {
		s.Randomized, s.AllocationSeed, s.Balance = true, &drawn.Seed, drawn.Intakes[0].Balance
	}
	if p.plan.stratified() {
		s.Strata = &p.plan.strata
	}
	return s
}

func place(row int) int32 { return int32(row + 1) }

func (p *Panel) armsTable() schema.Table {
	return schema.StudyArms.Fill(len(p.Arms),
		column.Texts("arm", func(row int) string { return p.Arms[row] }),
		column.Integers("arm_order", place),
		column.Integers("allocated_clusters", func(row int) int32 { return p.armSizes[row].clusters }).
			NullWhere(func(int) bool { return p.plan.Allocation == nil && p.units == nil }),
		column.Integers("allocated_people", func(row int) int32 { return p.armSizes[row].people }),
		column.Integers("linked_people", func(row int) int32 { return p.armSizes[row].recipients }),
		column.Integers("declined_people", func(row int) int32 { return p.armSizes[row].declined }),
		column.Integers("withdrawn_people", func(row int) int32 { return p.armSizes[row].withdrawn }))
}

func (p *Panel) instrumentsTable() schema.Table {
	return schema.Instruments.Fill(len(p.Scores),
		column.Texts("outcome", func(row int) string { return p.Scores[row].Name }),
		column.Integers("outcome_order", place),
		column.Measures("minimum", func(row int) float64 { return orNaN(p.Scores[row].Min) }),
		column.Measures("maximum", func(row int) float64 { return orNaN(p.Scores[row].Max) }),
		column.Measures("cutoff", func(row int) float64 { return orNaN(p.Scores[row].Cutoff) }))
}

// ValueLabel is a row of the table value_labels.
type ValueLabel struct {
	ColumnName string
	column.ValueLabel
}

func (p *Panel) valueLabelsTable() schema.Table {
	var rows []ValueLabel
	for _, other := range p.others {
		for _, v := range p.codebook[other.Name].Values {
			rows = append(rows, ValueLabel{other.Name, v})
		}
	}
	return schema.Rows(schema.ValueLabels, rows)
}

// Responses are the panel's rows before they are joined to the plan's tables: who each is of, and then the survey's own columns.
func (p *Panel) Responses() (ofPerson, own []column.Series) {
	people := p.people
	people.IDs = p.people.IDs.As(p.plan.people.IDs.Type)
	if p.plan.grouped() {
		people.Groups = p.people.Groups.As(p.plan.people.Groups.Type)
	}
	cluster, roles := func(row int) int32 { return p.clusterOf(people.At(row)) }, p.plan.Roles.ByPerson()
	ofPerson = append(people.Series(), p.arm.Series(),
		column.Integers("cluster_id", cluster).NullWhere(func(row int) bool { return cluster(row) == 0 }),
		column.Optional("planned_role", func(row int) string { return roles[people.At(row)] }))
	if p.plan.stratified() {
		ofPerson = append(ofPerson, column.Optional("stratum", func(row int) string {
			place, _ := p.plan.Allocation.Place(people.At(row))
			return place.Stratum
		}))
	}
	own = []column.Series{p.Time.Series()}
	for _, score := range p.Scores {
		own = append(own, column.Measures(score.Name, func(row int) float64 { return score.Values[row] }))
	}
	for _, c := range p.others {
		own = append(own, c.Series())
	}
	return ofPerson, own
}

// Comment says what one of the survey's own columns holds.
func (p *Panel) Comment(name string) string {
	usual := "A column of the survey."
	if name == p.Time.Name {
		usual = "The time of the survey."
	} else if slices.ContainsFunc(p.Scores, func(s Score) bool { return s.Name == name }) {
		usual = "A score from the survey, or NULL if it is missing."
	}
	return cmp.Or(p.codebook[name].Label, usual)
}

// Layout is what the SQL of the panel and its views depends on.
type Layout struct {
	Grouped, Waves, Stratified, Labelled bool
	Time                                 string
	Scores, By                           []string
	LaterWave                            string // the plan's, if that is not the baseline's
}

// Layout describes the panel for its SQL.
func (p *Panel) Layout() Layout {
	l := Layout{
		Grouped: p.plan.grouped(), Waves: p.plan.Waves != nil, Stratified: p.plan.stratified(), Labelled: isLabel(p.Time),
		Time: p.Time.Name, By: p.By,
	}
	for _, score := range p.Scores {
		l.Scores = append(l.Scores, score.Name)
	}
	for _, t := range p.Times {
		if t.Wave != "" && plainTime(t.Wave) == plainTime(p.plan.Wave) && !t.Baseline {
			l.LaterWave = t.Wave
		}
	}
	return l
}
