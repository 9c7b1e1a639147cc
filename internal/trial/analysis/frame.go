package analysis

import (
	"encoding/binary"
	"math"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/wording"
	"ssmpq/study/lmm"
)

// A frame is the columns that one formula needs, the outcome first.
type frame []lmm.Column

func (d *data) columnsOf(formula *lmm.Formula) (frame, error) {
	variables, names := formula.Variables(), formula.Columns()
	for _, variable := range variables {
		if !slices.Contains(names, variable) {
			names = append(names, variable)
		}
	}
	var columns frame
	for i, name := range names {
		as := asGroup // which also suits a column that the formula has only inside factor()
		if i == 0 {
			as = asOutcome
		} else if slices.Contains(variables, name) {
			as = asPredictor
		}
		c, err := d.variable(name, as)
		if err != nil {
			return nil, err
		}
		columns = append(columns, *c)
	}
	return columns, nil
}

func (fr frame) column(name string) lmm.Column {
	return fr[slices.IndexFunc(fr, func(c lmm.Column) bool { return c.Name == name })]
}

func (fr frame) complete() []int { return contrast.Complete(fr) }

// categorical is factor(name) if the frame has it, and otherwise the column itself.
func (fr frame) categorical(name string) lmm.Column {
	if slices.ContainsFunc(fr, func(c lmm.Column) bool { return c.Name == lmm.Factor(name) }) {
		return fr.column(lmm.Factor(name))
	}
	return fr.column(name)
}

// withinGroups reports whether any group has two of the rows, and whether c differs between two such rows.
func withinGroups(c lmm.Column, groups []lmm.Column, rows []int) (repeats, varies bool) {
	first := map[string]float64{}
	var key []byte
	for _, row := range rows {
		key = key[:0]
		for _, group := range groups {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(group.Values[row]))
		}
		earlier, seen := first[string(key)]
		if !seen {
			first[string(key)] = c.Values[row]
		} else if earlier != c.Values[row] {
			return true, true
		}
		repeats = repeats || seen
	}
	return repeats, false
}

// isFixedWithin reports whether a column has one value in each group of a random term, though the groups have several rows.
func (fr frame) isFixedWithin(c lmm.Column, level lmm.Random, rows []int) bool {
	var groups []lmm.Column
	for _, name := range level.Group {
		groups = append(groups, fr.column(name))
	}
	repeats, varies := withinGroups(c, groups, rows)
	return repeats && !varies
}

// refuseUnvarying stops a model that has no residual variance, and so would report standard errors near zero.
func refuseUnvarying(formula *lmm.Formula, fr frame) error {
	rows := fr.complete()
	for _, level := range formula.Random {
		if fr.isFixedWithin(fr[0], level, rows) {
			return notice.Errorf("%s never varies within any %s, so there is no change to model. If it "+
				"was asked once and copied to every row, use it as a predictor, or choose other outcomes with {{scores}}", formula.Outcome, level.Group)
		}
	}
	return nil
}

// refuseLarge stops a fit that would take more than so many bytes, unless that is 0. A fit holds each fixed
// coefficient's column up to three times over.
func refuseLarge(formula *lmm.Formula, fr frame, limit int64) error {
	coefficients := 2.0 // the intercept's column, and the outcome's
	for _, term := range formula.Fixed {
		width := 1.0
		for _, name := range term {
			if at := slices.IndexFunc(fr, func(c lmm.Column) bool { return c.Name == name }); at >= 0 {
				width *= float64(max(1, len(fr[at].Levels)-1))
			}
		}
		coefficients += width
	}
	rows := len(fr.complete())
	needed := 3 * 8 * coefficients * float64(rows)
	if limit == 0 || needed <= float64(limit) || coefficients > float64(lmm.MostCoefficients(rows)) { // which the fit refuses
		return nil
	}
	return notice.Errorf("%s and about %.0f coefficients need about %.0f MB, more than {{memory-limit}} leaves for a fit, %d MB: "+
		"raise it, or move a column with many levels into a random term", wording.Count(rows, "row"), coefficients, needed/1e6, limit/1e6)
}
