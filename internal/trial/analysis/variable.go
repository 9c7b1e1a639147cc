package analysis

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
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
func (d *data) variable(variable string, as part) (*lmm.Column, error) {
	name := lmm.ColumnOf(variable)
	c, err := d.column(name)
	if err != nil {
		return nil, err
	}
	if as == asGroup { // IDs are labels, and person 99 is no missing code
		c = c.Labels()
		return categories(c, c.Distinct()), nil
	}
	answers, coded := c.Answers(label.NewMissing(d.options.Missing))
	typed := answers.Typed()
	d.doubts[name] = nil
	if coded > 0 {
		d.doubts[name] = notice.List{notice.Warning("missing-codes", "%s of %s held a {{missing}} code, and %s as missing.",
			wording.Count(coded, "cell"), name, wording.Pick(coded, "counts", "count"))}
	}
	switch {
	case variable != name, as == asPredictor && d.isDeclaredFactor(name, typed):
		return d.factor(variable, typed)
	case as == asOutcome, typed.IsNumeric(), answers.IsMostlyNumbers():
		return d.numbers(answers)
	case typed.Type == "DATE" || strings.HasPrefix(typed.Type, "TIMESTAMP"):
		return d.moments(typed), nil
	}
	return d.factor(variable, typed)
}

// isDeclaredFactor is true of the columns that flags name as such, and of the panel's arms, strata and labelled times.
func (d *data) isDeclaredFactor(name string, c *cells.Column) bool {
	_, hasReference := d.references[name]
	if d.given != nil && slices.Contains(d.given.Variables(), lmm.Factor(name)) {
		hasReference = false // it is for the factor, and the column itself can still be a slope
	}
	isText := c.Type == "VARCHAR" && !c.Raw
	return hasReference || slices.Contains(d.options.Factors, name) ||
		name == armColumn && len(d.codebook[name].Values) > 0 ||
		isText && (name == armColumn || name == d.design.Time) || name == stratumColumn && d.design.Stratified
}

func (d *data) numbers(c *cells.Column) (*lmm.Column, error) {
	if row := c.FirstRow(func(cell string) bool { return !cells.IsNumber(cell) }); row >= 0 {
		return nil, notice.Errorf("data row %d of %s has %s for %s, which is not a number: correct "+
			"it, give it to {{missing}} if it means no answer, or name a predictor's column in {{factors}} if it "+
			"holds categories",
			row+1, d.table.Name, wording.Quote(c.At(row)), c.Name)
	}
	d.doubts[c.Name] = append(d.doubts[c.Name], c.DoubtCommas()...)
	if labelled := c.DoubtLabelledCodes(d.codebook[c.Name]); labelled != nil {
		d.doubts[c.Name] = append(d.doubts[c.Name], labelled...)
	} else if d.source != "" || !slices.Contains(d.design.Scores, c.Name) { // survey has looked at the panel's scores
		d.doubts[c.Name] = append(d.doubts[c.Name], c.DoubtCodes()...)
	}
	return &lmm.Column{Name: c.Name, Values: c.Numbers()}, nil
}

// moments counts dates in days since 1970, and timestamps in seconds, as R does. Timestamps that all
// fall at midnight, in UTC if they have a zone, are dates.
func (d *data) moments(c *cells.Column) *lmm.Column {
	const day = 24 * 60 * 60
	values := c.Measure(func(text string) (float64, bool) {
		at, ok := cells.Moment(text)
		return float64(at.UnixMicro()) / 1e6, ok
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

// labelled shows a factor by its value labels, in the order of their codes. Any other is sorted as R
// sorts it. The study's times stay as they are, since the contrasts go by them.
func (d *data) labelled(c *cells.Column) (shown *cells.Column, levels []string) {
	if coding := d.codebook[c.Name]; len(coding.Values) > 0 && c.Name != d.design.Time {
		return c.ShowLabels(coding)
	}
	if read := d.table.Find(c.Name); read != nil && read.Order != nil && (d.source == "" || d.readsPanel) { // as survey gave it
		return c, slices.DeleteFunc(slices.Clone(read.Order), func(level string) bool { return !slices.Contains(c.Distinct(), level) })
	}
	return c, c.Levels()
}

// factor sorts the levels as R does, but for the panel's own order of arms and times, and --reference.
func (d *data) factor(variable string, c *cells.Column) (*lmm.Column, error) {
	c, levels := d.labelled(c.AsLevels())
	own := map[string][]string{armColumn: d.design.Arms, d.design.Time: d.design.Times}[c.Name]
	if !slices.ContainsFunc(levels, func(level string) bool { return !slices.Contains(own, level) }) {
		levels = slices.Clone(own)
	}
	if reference, given := d.references[c.Name]; given {
		if !slices.Contains(levels, reference) { // it may be the code
			reference = cmp.Or(d.codebook[c.Name].Labels()[reference], reference)
		}
		at := slices.Index(levels, reference)
		if at < 0 {
			return nil, usage.Mark(notice.Errorf("{{reference}} names the level %s, but %s has %s",
				wording.Quote(reference), c.Name, wording.Names(levels)))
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
