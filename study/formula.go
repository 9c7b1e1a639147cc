package study

import (
	"math"
	"slices"
	"strings"

	"ssmpq/study/lmm"
)

// Measures are the columns of a panel that the default model uses. Arm is nil in a study with no
// arms, and Cluster is nil unless the arms were drawn by cluster.
type Measures struct {
	Score, Time, Person *lmm.Column
	Arm, Cluster        *lmm.Column
}

// DefaultFormula is score ~ time * arm + (1 + time | person) + (1 + time | cluster).
// It leaves out what the complete rows could not estimate, and the notes say why.
func (m Measures) DefaultFormula() (formula string, notes []string) {
	rows := m.completeRows()
	time, times := lmm.Quote(m.Time.Name), distinct(m.Time, rows)
	people := distinct(m.Person, rows)

	var fixed []string
	if times > 1 {
		fixed = append(fixed, time)
	} else {
		notes = append(notes, "there is only one time, so the model has no trend")
	}
	if distinct(m.Arm, rows) > 1 {
		fixed = append(fixed, lmm.Quote(m.Arm.Name))
	} else if m.Arm != nil {
		notes = append(notes, "only one arm has scores, so the model compares none")
	}
	if len(fixed) == 0 {
		fixed = append(fixed, "1")
	}
	terms := []string{strings.Join(fixed, " * ")}
	addLevel := func(c *lmm.Column, slope bool) {
		level := lmm.Random{Group: lmm.Term{c.Name}}
		if slope {
			level.Slope = m.Time.Name
		}
		terms = append(terms, level.String())
	}

	sloped := times == 2 || times > 2 && m.Time.Levels == nil
	if times > 2 && !sloped {
		notes = append(notes, "the times are labels, so nobody has a trend of their own, and intervals may be too narrow: number the times to allow trends")
	}
	if len(rows) > people {
		addLevel(m.Person, sloped && len(rows) > 2*people)
		if sloped && len(rows) <= 2*people {
			notes = append(notes, "people have two scores or fewer on average, too few for a trend of their own")
		}
	}
	if clusters := distinct(m.Cluster, rows); clusters > 1 && clusters < people {
		addLevel(m.Cluster, sloped && len(rows) > 2*clusters)
		if sloped && len(rows) <= 2*clusters {
			notes = append(notes, "clusters have two scores or fewer on average, too few for a trend of their own")
		}
	} else if clusters == people {
		notes = append(notes, "no two people with scores share a cluster, so the model has no cluster level")
	}
	return lmm.Quote(m.Score.Name) + " ~ " + strings.Join(terms, " + "), notes
}

func (m Measures) completeRows() []int {
	columns := []*lmm.Column{m.Score, m.Time, m.Person, m.Arm, m.Cluster}
	var rows []int
	for row := range m.Score.Values {
		if !slices.ContainsFunc(columns, func(c *lmm.Column) bool { return c != nil && math.IsNaN(c.Values[row]) }) {
			rows = append(rows, row)
		}
	}
	return rows
}

func distinct(c *lmm.Column, rows []int) int {
	if c == nil {
		return 0
	}
	seen := map[float64]bool{}
	for _, row := range rows {
		seen[c.Values[row]] = true
	}
	return len(seen)
}
