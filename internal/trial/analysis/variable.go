package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"ssmpq/internal/network/label"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/study/lmm"
)

// A part is what a column does in a formula.
type part int

const (
	asOutcome part = iota
	asPredictor
	asGroup
)

// variable reads a column, or its factor(), as the model needs it.
func (d *data) variable(ctx context.Context, variable string, as part) (*lmm.Column, error) {
	name := lmm.ColumnOf(variable)
	c, err := d.column(ctx, name)
	if err != nil {
		return nil, err
	}
	if as == asGroup { // IDs are labels, and person 99 is no missing code
		c = c.Labels()
		return categories(c, c.Distinct()), nil
	}
	answers, coded := c.Answers(label.NewMissing(d.options.Missing))
	typed := typeOf(answers)
	d.doubts[name] = nil
	if coded > 0 {
		d.doubts[name] = []string{fmt.Sprintf("%s of %s held a --missing code, and %s as missing.",
			wording.Count(coded, "cell"), name, wording.Pick(coded, "counts", "count"))}
	}
	switch {
	case variable != name, as == asPredictor && d.isDeclaredFactor(name, typed):
		return d.factor(variable, typed)
	case as == asOutcome, typed.IsNumeric(), isMostlyNumbers(answers):
		return d.numbers(answers)
	case typed.Type == "DATE" || strings.HasPrefix(typed.Type, "TIMESTAMP"):
		return d.moments(typed), nil
	}
	return d.factor(variable, typed)
}

// typeOf also takes text that is all midnights for dates.
func typeOf(answers *cells.Column) *cells.Column {
	if answers.Raw {
		if dates := answers.Map(func(text string) (string, bool) { return survey.DateOf(text), true }).Typed(); dates.Type == "DATE" {
			return dates
		}
	}
	return answers.Typed()
}

// isDeclaredFactor is true of the columns that flags name as such, and of the panel's arms, strata and labelled times.
func (d *data) isDeclaredFactor(name string, c *cells.Column) bool {
	_, hasReference := d.references[name]
	if d.given != nil && slices.Contains(d.given.Variables(), lmm.Factor(name)) {
		hasReference = false // it is for the factor, and the column itself can still be a slope
	}
	isText := c.Type == "VARCHAR" && !c.Raw
	return hasReference || slices.Contains(d.options.Factors, name) ||
		name == armColumn && len(d.table.Codebook[name].Values) > 0 ||
		isText && (name == armColumn || name == d.design.time) || name == stratumColumn && d.design.stratified
}

// isMostlyNumbers finds the column that R would silently make a factor for one stray word.
func isMostlyNumbers(c *cells.Column) bool {
	numbers, others := 0, 0
	for row, value := range c.Numbers() {
		if !math.IsNaN(value) {
			numbers++
		} else if !c.IsNull(row) {
			others++
		}
	}
	return others > 0 && numbers > others
}

func (d *data) numbers(c *cells.Column) (*lmm.Column, error) {
	if row := c.FirstRow(func(cell string) bool { return !cells.IsNumber(cell) }); row >= 0 {
		return nil, fmt.Errorf("data row %d of %s has %s for %s, which is not a number: correct it, give it to --missing if it means no answer, "+
			"or name a predictor's column in --factors if it holds categories", row+1, d.table.Name, wording.Quote(c.At(row)), c.Name)
	}
	d.doubts[c.Name] = append(d.doubts[c.Name], c.DoubtCommas()...)
	if labelled := c.DoubtLabelledCodes(d.table.Codebook[c.Name]); labelled != nil {
		d.doubts[c.Name] = append(d.doubts[c.Name], labelled...)
	} else if d.source != "" || !slices.Contains(d.design.scores, c.Name) { // survey has looked at the panel's scores
		d.doubts[c.Name] = append(d.doubts[c.Name], c.DoubtCodes()...)
	}
	return &lmm.Column{Name: c.Name, Values: c.Numbers()}, nil
}

// moments counts dates in days since 1970, and timestamps in seconds, as R does. Timestamps that all
// fall at midnight, in UTC if they have a zone, are dates.
func (d *data) moments(c *cells.Column) *lmm.Column {
	const day = 24 * 60 * 60
	values := c.Measure(func(text string) (float64, bool) {
		for _, layout := range []string{time.DateOnly, time.DateTime, time.DateTime + "-07", time.DateTime + "-07:00"} {
			if at, err := time.Parse(layout, text); err == nil {
				return float64(at.UnixMicro()) / 1e6, true
			}
		}
		return 0, false
	})
	d.units[c.Name] = "second"
	if !slices.ContainsFunc(values, func(seconds float64) bool { return math.Abs(math.Mod(seconds, day)) > 0 }) {
		d.units[c.Name] = "day"
		for row := range values {
			values[row] /= day
		}
	}
	return &lmm.Column{Name: c.Name, Values: values}
}

// asLevels spells values as R names a factor's levels.
func asLevels(c *cells.Column) *cells.Column {
	if c.Type == "BOOLEAN" {
		return c.Map(func(value string) (string, bool) { return strings.ToUpper(value), true })
	} else if c.IsNumeric() {
		return c.Labels()
	}
	return c
}

// factor sorts the levels as R does, but for the panel's own order of arms and times, and --reference.
func (d *data) factor(variable string, c *cells.Column) (*lmm.Column, error) {
	c = asLevels(c)
	c, levels := d.labelled(c)
	own := map[string][]string{armColumn: d.design.arms, d.design.time: d.design.times}[c.Name]
	if !slices.ContainsFunc(levels, func(level string) bool { return !slices.Contains(own, level) }) {
		levels = slices.Clone(own)
	}
	if reference, given := d.references[c.Name]; given {
		if !slices.Contains(levels, reference) { // it may be the code
			reference = cmp.Or(d.table.Codebook[c.Name].Labels()[reference], reference)
		}
		at := slices.Index(levels, reference)
		if at < 0 {
			return nil, usage.Errorf("--reference names the level %s, but %s has %s", wording.Quote(reference), c.Name, wording.Names(levels))
		}
		levels = slices.Insert(slices.Delete(levels, at, at+1), 0, reference)
	}
	factor := categories(c, levels)
	factor.Name = variable
	return factor, nil
}

func categories(c *cells.Column, levels []string) *lmm.Column {
	places := make(map[string]float64, len(levels))
	for i, level := range levels {
		places[level] = float64(i)
	}
	return &lmm.Column{Name: c.Name, Levels: levels, Values: c.Measure(func(value string) (float64, bool) { return places[value], true })}
}
