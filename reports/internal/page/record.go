package page

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/wording"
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
	Target       string
	WeightBound  string
}

type warning struct{ From, Text string }

// fates are the summary's counts of rows, in the order in which they are told.
var fates = [][2]string{
	{"rows_used", "Made a friendship"},
	{"rows_reciprocal", "Named a friendship from its other end"},
	{"rows_repeated", "Repeated another"},
	{"rows_self", "Named the person themselves"},
	{"rows_unreciprocated", "Were not returned"},
	{"rows_missing", "Had no answer"},
	{"rows_filtered", "Failed the filter"},
	{"rows_other_wave", "Belonged to another wave"},
	{"rows_off_roster", "Named someone off the roster"},
	{"rows_read", "Read in all"},
}

var methods = map[string]string{
	"auto":    "an exact search with a fixed limit on its work",
	"exact":   "an exact search",
	"esgr":    "the greedy algorithm ESGR",
	"smmtg":   "the algorithm SMMTG",
	"brute":   "trying every set of candidates",
	"random":  "a random draw, which is a baseline for comparison",
	"bigclam": "BigCLAM communities, which are a baseline for comparison",
}

func readRecord(r *stored.Reader, plan stored.Plan, study *stored.Study, models []stored.Model) record {
	rec := record{
		Rows: rowsTable(r), Settings: settingsTable(plan.Settings), Study: study, Models: models,
		Method: methods[plan.Algorithm], Target: target(plan), WeightBound: wording.Percent(plan.WeightUpperBound, plan.WeightBefore),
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

func rowsTable(r *stored.Reader) table {
	type tally struct {
		column string
		rows   int64
	}
	counts := map[string]int64{}
	for _, t := range stored.All(r, "rows", nil, func(t *tally) []any { return []any{&t.column, &t.rows} }) {
		counts[t.column] = t.rows
	}
	rows := newTable(1, "Nominations", "Count")
	for _, fate := range fates {
		if counts[fate[0]] > 0 || fate[0] == "rows_used" || fate[0] == "rows_read" {
			rows.add(fate[1], wording.Number(counts[fate[0]]))
		}
	}
	return rows
}

// settingsTable leaves out the settings that are empty.
func settingsTable(text string) table {
	settings := newTable(2, "Setting", "Value")
	var values map[string]json.RawMessage
	if json.Unmarshal([]byte(text), &values) != nil {
		settings.add("all", text)
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		value := string(bytes.TrimSpace(values[name]))
		_ = json.Unmarshal(values[name], &value) // unquotes a string, and leaves any other value as JSON
		if (name == "keep" || name == "declined") && strings.HasPrefix(value, "FROM (VALUES") {
			value = "a list, which summary.csv has in full" // who declined is not for everyone who reads the page
		}
		if !slices.Contains([]string{"", "null", "[]", "false"}, value) {
			settings.add(name, value)
		}
	}
	return settings
}
