package survey

import (
	"context"
	"encoding/json"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
)

// describe stores the small tables that say what the panel holds.
func (p *Panel) describe(ctx context.Context, c *store.Change, l layout) error {
	var bands []band
	for _, score := range p.Scores {
		bands = append(bands, score.bands()...)
	}
	for _, table := range []struct {
		name    string
		rows    int
		columns []duck.Series
	}{
		{"study", 1, p.studyRow()},
		{"study_arms", len(p.Arms), p.armRows()},
		{"times", len(p.Times), p.timeRows()},
		{"instruments", len(p.Scores), p.instrumentRows()},
		{"bands", len(bands), bandRows(bands)},
	} {
		if err := c.Define(ctx, "study/"+table.name+".sql", l); err != nil {
			return err
		}
		if err := c.Append(ctx, table.name, table.rows, table.columns...); err != nil {
			return err
		}
	}
	return nil
}

func (p *Panel) studyRow() []duck.Series {
	text := func(name, value string) duck.Series { return duck.Optional(name, func(int) string { return value }) }
	count := func(name string, n int) duck.Series { return duck.Integers(name, func(int) int32 { return int32(n) }) }
	person, reference := "participant_id", ""
	if p.plan.grouped() {
		person = "person"
	}
	if len(p.Arms) > 0 {
		reference = p.Arms[0]
	}
	by, _ := json.Marshal(append([]string{}, p.By...)) // a list of text cannot fail
	return []duck.Series{
		text("source", p.Source), text("time_column", p.Time.Name), text("person_column", person), text("by_columns", string(by)), text("reference_arm", reference),
		duck.Booleans("randomized", func(int) bool { return p.plan.allocation != nil }),
		count("people", p.People), count("rows_read", p.RowsRead), count("rows_left_out", p.RowsLeftOut),
		count("only_in_survey", p.OnlyInSurvey), count("only_in_plan", p.OnlyInPlan), text("warnings", strings.Join(p.Warnings, "\n")),
	}
}

func place(row int) int32 { return int32(row + 1) }

func (p *Panel) armRows() []duck.Series {
	return []duck.Series{duck.Texts("arm", func(row int) string { return p.Arms[row] }), duck.Integers("arm_order", place)}
}

func (p *Panel) timeRows() []duck.Series {
	return []duck.Series{
		duck.Texts("time", func(row int) string { return p.Times[row].Value }),
		duck.Integers("time_order", place),
		duck.Optional("wave", func(row int) string { return p.Times[row].Wave }),
		duck.Booleans("baseline", func(row int) bool { return p.Times[row].Baseline }),
	}
}

func (p *Panel) instrumentRows() []duck.Series {
	return []duck.Series{
		duck.Texts("outcome", func(row int) string { return p.Scores[row].Name }),
		duck.Integers("outcome_order", place),
		duck.Measures("minimum", func(row int) float64 { return orNaN(p.Scores[row].Min) }),
		duck.Measures("maximum", func(row int) float64 { return orNaN(p.Scores[row].Max) }),
		duck.Measures("cutoff", func(row int) float64 { return orNaN(p.Scores[row].Cutoff) }),
	}
}

func bandRows(bands []band) []duck.Series {
	return []duck.Series{
		duck.Texts("outcome", func(row int) string { return bands[row].outcome }),
		duck.Texts("band", func(row int) string { return bands[row].name }),
		duck.Integers("band_order", func(row int) int32 { return bands[row].order }),
		duck.Measures("at_least", func(row int) float64 { return bands[row].atLeast }),
		duck.Measures("below", func(row int) float64 { return bands[row].below }),
	}
}
