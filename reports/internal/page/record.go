package page

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

// The record is what was read, what was left out, and how the plan was made.
type record struct {
	Rows, Survey table
	Settings     table
	Warnings     []warning
	Study        *stored.Study
	Models       []stored.Model
	Method       string
	WeightBound  string
}

type warning struct{ From, Text string }

var methods = map[string]string{
	"auto":    "an exact search with a fixed limit on its work",
	"exact":   "an exact search",
	"esgr":    "the greedy algorithm ESGR",
	"smmtg":   "the algorithm SMMTG",
	"brute":   "trying every set of candidates",
	"random":  "a random draw, which is a baseline for comparison",
	"bigclam": "BigCLAM communities, which are a baseline for comparison",
}

func newRecord(plan stored.Plan, study *stored.Study, models []stored.Model) record {
	rec := record{
		Rows: rowsTable(plan.Summary), Settings: settingsTable(plan.Settings), Study: study, Models: models,
		Method: methods[plan.Algorithm], WeightBound: wording.Percent(plan.WeightUpperBound, plan.WeightBefore),
	}
	rec.warn("Edited by hand", strings.Join(plan.Edits, "\n"))
	rec.warn("The plan", plan.Warnings)
	if study != nil {
		rec.warn("The survey", study.Warnings)
		rec.Survey = newTable(1, "Survey", "Count")
		rec.Survey.add("Rows read", wording.Number(study.RowsRead))
		rec.Survey.add("Rows left out, with no usable ID or time", wording.Number(study.RowsLeftOut))
		rec.Survey.add("People in the survey", wording.Number(study.People))
		rec.Survey.add("In the survey but not in the network", wording.Number(study.OnlyInSurvey))
		rec.Survey.add("In the network but not in the survey", wording.Number(study.OnlyInPlan))
	}
	for _, m := range models {
		rec.warn("The model of "+m.Outcome, m.Warnings)
	}
	return rec
}

func (rec *record) warn(from, warnings string) {
	for _, text := range lines(warnings) {
		rec.Warnings = append(rec.Warnings, warning{from, text})
	}
}

func rowsTable(s stored.Summary) table {
	rows := newTable(1, "Nominations", "Count")
	rows.add("Made a friendship", wording.Number(s.RowsUsed))
	for _, fate := range []struct {
		rows int64
		text string
	}{
		{s.RowsReciprocal, "Named a friendship from its other end"},
		{s.RowsRepeated, "Repeated another"},
		{s.RowsSelf, "Named the person themselves"},
		{s.RowsUnreciprocated, "Were not returned"},
		{s.RowsMissing, "Had no answer"},
		{s.RowsFiltered, "Failed the filter"},
		{s.RowsOtherWave, "Belonged to another wave"},
		{s.RowsOffRoster, "Named someone off the roster"},
	} {
		if fate.rows > 0 {
			rows.add(fate.text, wording.Number(fate.rows))
		}
	}
	rows.add("Read in all", wording.Number(s.RowsRead))
	return rows
}

// settingsTable leaves out the settings that are empty.
func settingsTable(text string) table {
	settings := newTable(2, "Setting", "Value")
	var values map[string]json.RawMessage
	if json.Unmarshal([]byte(text), &values) != nil {
		settings.add("all", "kept to summary.csv")
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		value := string(bytes.TrimSpace(values[name]))
		_ = json.Unmarshal(values[name], &value) // unquotes a string, and leaves any other value as JSON
		if value != "" && disclosure.Setting(name, value) {
			value = "given, and kept to summary.csv"
		}
		if !slices.Contains([]string{"", "null", "[]", "false"}, value) {
			settings.add(name, value)
		}
	}
	return settings
}
