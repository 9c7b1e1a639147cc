package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"ssmpq/study/lmm"
)

// Measures are the columns of a panel that the default model uses. Arm is nil in a study with no
// arms, and Cluster is nil unless the arms were drawn by cluster.
type Measures struct {
	Score, Time, Person *lmm.Column
	Arm, Cluster        *lmm.Column
	// Stratum is categorical. It is nil unless the arms were drawn within strata.
	Stratum *lmm.Column
	// TimeNumber puts times that are labels on a line, so that people and clusters can have trends.
	TimeNumber *lmm.Column
}

// DefaultFormula is score ~ time * arm + time * stratum + (1 + time | person) + (1 + time | cluster).
// It leaves out what the complete rows could not estimate, and the notes say why.
func (m Measures) DefaultFormula() (formula string, notes []string) {
	return m.formula(m.Time.Name)
}

// ContrastFormula is the default one with time as a factor in the fixed terms, so that it assumes
// nothing about the shape of the arms' difference over time. [Differences] reads its fit.
func (m Measures) ContrastFormula() (formula string, notes []string) {
	return m.AdjustedFormula()
}

// AdjustedFormula is the contrast formula with a coefficient at each time for each of some columns. If
// there is one time and no cluster, it has no random term.
func (m Measures) AdjustedFormula(covariates ...string) (formula string, notes []string) {
	if m.Time.Levels != nil {
		return m.formula(m.Time.Name, covariates...)
	}
	return m.formula(lmm.Factor(m.Time.Name), covariates...)
}

// formula takes the variable that stands for time in the fixed terms.
func (m Measures) formula(time string, covariates ...string) (string, []string) {
	b := formulaBuilder{Measures: m, rows: m.completeRows()}
	b.times = b.distinct(m.Time)
	if b.times < 2 && covariates == nil {
		b.note("there is only one time, so the model has no trend")
	}
	b.addArms(time)
	for _, name := range covariates {
		if b.times > 1 {
			b.terms = append(b.terms, lmm.Quote(time)+" * "+lmm.Quote(name))
		} else {
			b.terms = append(b.terms, lmm.Quote(name))
		}
	}
	b.addStrata(time)
	if len(b.terms) == 0 {
		b.terms = []string{"1"}
	}
	b.addRandomTerms()
	return lmm.Quote(m.Score.Name) + " ~ " + strings.Join(b.terms, " + "), b.notes
}

type formulaBuilder struct {
	Measures
	rows         []int // the complete ones
	times        int
	terms, notes []string
}

func (b *formulaBuilder) note(format string, args ...any) {
	b.notes = append(b.notes, fmt.Sprintf(format, args...))
}

func (b *formulaBuilder) addArms(time string) {
	var crossed []string
	if b.times > 1 {
		crossed = append(crossed, lmm.Quote(time))
	}
	if b.distinct(b.Arm) > 1 {
		crossed = append(crossed, lmm.Quote(b.Arm.Name))
	} else if b.Arm != nil {
		b.note("only one arm has scores, so the model compares none")
	}
	if len(crossed) > 0 {
		b.terms = append(b.terms, strings.Join(crossed, " * "))
	}
}

// addStrata gives each stratum its own course over time or, if that takes too many coefficients,
// its own straight line. Otherwise one school's trend could pass for an effect.
func (b *formulaBuilder) addStrata(time string) {
	strata, arms := b.distinct(b.Stratum), b.distinct(b.Arm)
	if strata < 2 || arms < 2 {
		return
	}
	if b.distinct(b.Stratum, b.Arm) == strata {
		b.note("no stratum has scores from two arms, so the model leaves the strata out")
		return
	}
	columns := 2 // for each arm or stratum
	if time != b.Time.Name || b.Time.Levels != nil {
		columns = b.times
	}
	room := min(lmm.MostCoefficients(len(b.rows)), len(b.rows)/2) - columns*(arms+1)
	stratum, line := lmm.Quote(b.Stratum.Name), b.slope()
	switch {
	case b.times == 1 && 2*strata <= room:
		b.terms = append(b.terms, stratum)
	case b.times > 1 && (columns+1)*strata <= room:
		b.terms = append(b.terms, lmm.Quote(time)+" * "+stratum)
	case line != "" && 3*strata <= room:
		b.terms = append(b.terms, stratum, lmm.Quote(line)+":"+stratum)
		b.note("%d strata are too many for a mean at each time, so each has a straight line", strata)
	default:
		b.note("%d strata are too many for the model, which leaves them out: rely on p_randomized, which allows for them", strata)
	}
}

// slope is the column on which a person or a cluster can have a trend, or "".
func (b *formulaBuilder) slope() string {
	switch {
	case b.times < 2:
		return ""
	case b.times == 2 || b.Time.Levels == nil:
		return b.Time.Name
	case b.TimeNumber != nil:
		return b.TimeNumber.Name
	}
	return ""
}

func (b *formulaBuilder) addRandomTerms() {
	slope := b.slope()
	if b.times > 2 && slope == "" {
		b.note("the times are labels, so nobody has a trend of their own, and intervals may be too narrow: number the times to allow trends")
	}
	add := func(group *lmm.Column, groups int, who string) {
		level := lmm.Random{Slope: slope, Group: lmm.Term{group.Name}}
		if slope != "" && len(b.rows) <= 2*groups {
			level.Slope = ""
			b.note("%s have two scores or fewer on average, too few for a trend of their own", who)
		}
		b.terms = append(b.terms, level.String())
	}
	people, clusters := b.distinct(b.Person), b.distinct(b.Cluster)
	if len(b.rows) > people {
		add(b.Person, people, "people")
	}
	if clusters > 1 && clusters < people {
		add(b.Cluster, clusters, "clusters")
	} else if clusters == people {
		b.note("no two people with scores share a cluster, so the model has no cluster level")
	}
}

func (m Measures) completeRows() []int {
	columns := []*lmm.Column{m.Score, m.Time, m.Person, m.Arm, m.Cluster, m.Stratum}
	var rows []int
	for row := range m.Score.Values {
		if !slices.ContainsFunc(columns, func(c *lmm.Column) bool { return c != nil && math.IsNaN(c.Values[row]) }) {
			rows = append(rows, row)
		}
	}
	return rows
}

// distinct counts the values of one column, or the pairs of values of two, in the complete rows.
func (b *formulaBuilder) distinct(columns ...*lmm.Column) int {
	if slices.Contains(columns, nil) {
		return 0
	}
	if c := columns[0]; len(columns) == 1 && c.Levels != nil {
		occurs := make([]float64, len(c.Levels))
		for _, row := range b.rows {
			occurs[int(c.Values[row])] = 1
		}
		return int(floats.Sum(occurs))
	}
	seen := map[[2]float64]bool{}
	var last [2]float64
	for at, row := range b.rows {
		var values [2]float64
		for i, c := range columns {
			values[i] = c.Values[row]
		}
		if at == 0 || values != last { // a person's rows are usually together
			seen[values], last = true, values
		}
	}
	return len(seen)
}
