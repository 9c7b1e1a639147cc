package survey

import (
	"cmp"
	"context"
	"encoding/json"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/allocation"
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
		columns []column.Series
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

func (p *Panel) studyRow() []column.Series {
	text := func(name, value string) column.Series {
		return column.Optional(name, func(int) string { return value })
	}
	count := func(name string, n int) column.Series {
		return column.Integers(name, func(int) int32 { return int32(n) })
	}
	person, reference := "participant_id", ""
	if p.plan.grouped() {
		person = "person"
	}
	if len(p.Arms) > 0 {
		reference = p.Arms[0]
	}
	drawn := cmp.Or(p.plan.allocation, &allocation.Record{})
	by, _ := json.Marshal(append([]string{}, p.By...)) // a list of text cannot fail
	return []column.Series{
		text("source", p.Source), text("time_column", p.Time.Name), text("person_column", person), text("by_columns", string(by)), text("reference_arm", reference),
		column.Booleans("randomized", func(int) bool { return p.plan.allocation != nil }),
		count("people", p.People), count("rows_read", p.RowsRead), count("rows_left_out", p.RowsLeftOut),
		count("only_in_survey", p.OnlyInSurvey), count("only_in_plan", p.OnlyInPlan), text("warnings", strings.Join(p.Warnings, "\n")),
		column.Bigints("allocation_seed", func(int) int64 { return drawn.Seed }).NullWhere(p.hasOwnArms),
		count("strata", len(drawn.Strata)).NullWhere(func(int) bool { return drawn.Strata == nil }),
	}
}

func place(row int) int32 { return int32(row + 1) }

func (p *Panel) armRows() []column.Series {
	return []column.Series{
		column.Texts("arm", func(row int) string { return p.Arms[row] }),
		column.Integers("arm_order", place),
		column.Integers("allocated_clusters", func(row int) int32 { return p.armSizes[row].clusters }).NullWhere(p.hasOwnArms),
		column.Integers("allocated_people", func(row int) int32 { return p.armSizes[row].people }),
		column.Integers("linked_people", func(row int) int32 { return p.armSizes[row].recipients }),
	}
}

// hasOwnArms is true, in every row, unless ssmpq drew the arms.
func (p *Panel) hasOwnArms(int) bool { return p.plan.allocation == nil }

func (p *Panel) timeRows() []column.Series {
	return []column.Series{
		column.Texts("time", func(row int) string { return p.Times[row].Value }),
		column.Integers("time_order", place),
		column.Optional("wave", func(row int) string { return p.Times[row].Wave }),
		column.Booleans("baseline", func(row int) bool { return p.Times[row].Baseline }),
		column.Booleans("reference", func(row int) bool { return p.Times[row].Reference }),
		column.Measures("time_number", func(row int) float64 { return p.Times[row].Number }),
	}
}

func (p *Panel) instrumentRows() []column.Series {
	return []column.Series{
		column.Texts("outcome", func(row int) string { return p.Scores[row].Name }),
		column.Integers("outcome_order", place),
		column.Measures("minimum", func(row int) float64 { return orNaN(p.Scores[row].Min) }),
		column.Measures("maximum", func(row int) float64 { return orNaN(p.Scores[row].Max) }),
		column.Measures("cutoff", func(row int) float64 { return orNaN(p.Scores[row].Cutoff) }),
	}
}

func bandRows(bands []band) []column.Series {
	return []column.Series{
		column.Texts("outcome", func(row int) string { return bands[row].outcome }),
		column.Texts("band", func(row int) string { return bands[row].name }),
		column.Integers("band_order", func(row int) int32 { return bands[row].order }),
		column.Measures("at_least", func(row int) float64 { return bands[row].atLeast }),
		column.Measures("below", func(row int) float64 { return bands[row].below }),
	}
}
