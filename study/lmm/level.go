package lmm

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A level is one random term, applied to the rows.
type level struct {
	term   Random
	group  []int32 // of each row, from 0
	groups int

	// The slope's column is standardised, which leaves the model as it is
	// because slope and intercept may correlate. It is nil without a slope.
	slope        []float64
	slopeName    string
	centre, unit float64
}

// levels returns the random terms with the inner one first.
func (fr *frame) levels(terms []Random) ([]*level, error) {
	var levels []*level
	for _, term := range terms {
		l, err := fr.level(term)
		if err != nil {
			return nil, err
		}
		levels = append(levels, l)
	}
	slices.SortStableFunc(levels, func(a, b *level) int { return b.groups - a.groups })
	if len(levels) == 2 {
		return levels, checkNesting(levels[0], levels[1])
	}
	return levels, nil
}

func (fr *frame) level(term Random) (*level, error) {
	l := &level{term: term, group: make([]int32, fr.rows)}
	for _, name := range term.Group {
		l.split(fr.columns[name])
	}
	switch {
	case l.groups < 2:
		return nil, fmt.Errorf("%s needs at least two groups, but %s has one value", term, term.Group)
	case l.groups == fr.rows:
		return nil, fmt.Errorf("%s has one row in each group, so its variance cannot be told from the residual", term)
	case term.Slope == "":
		return l, nil
	case 2*l.groups >= fr.rows:
		return nil, fmt.Errorf("%s has %d random effects for %d rows, so they cannot be told from the residual; use %s",
			term, 2*l.groups, fr.rows, Random{Group: term.Group})
	}
	return l, l.setSlope(fr.columns[term.Slope])
}

// split divides the groups by one more column, and numbers them as they first appear.
func (l *level) split(c Column) {
	if cells := max(1, l.groups) * len(c.Levels); cells > 0 && cells <= len(c.Values) { // few enough to need no map
		numbers, groups := make([]int32, cells), int32(0)
		for row, level := range c.Values {
			number := &numbers[int(l.group[row])*len(c.Levels)+int(level)]
			if *number == 0 {
				groups++
				*number = groups
			}
			l.group[row] = *number - 1
		}
		l.groups = int(groups)
		return
	}
	type cell struct {
		group int32
		value float64
	}
	numbers := map[cell]int32{}
	var last cell
	for row, v := range c.Values {
		key := cell{l.group[row], v}
		if row > 0 && key == last { // a group's rows are usually together
			l.group[row] = l.group[row-1]
			continue
		}
		last = key
		number, known := numbers[key]
		if !known {
			number = int32(len(numbers))
			numbers[key] = number
		}
		l.group[row] = number
	}
	l.groups = len(numbers)
}

func (l *level) setSlope(c Column) error {
	if len(c.Levels) > 2 {
		return fmt.Errorf("%s needs a slope for each of the %d levels of %s, and only one is supported",
			l.term, len(c.Levels), Quote(c.Name))
	}
	if slices.Min(c.Values) == slices.Max(c.Values) {
		return fmt.Errorf("%s has no slope, because %s never varies", l.term, Quote(c.Name))
	}
	x := c.code(true)[0]
	l.slopeName = x.name
	l.centre, l.unit = stat.MeanStdDev(x.values, nil)
	l.slope = make([]float64, len(x.values))
	for row, v := range x.values {
		l.slope[row] = (v - l.centre) / l.unit
	}
	return nil
}

func checkNesting(inner, outer *level) error {
	within := slices.Repeat([]int32{-1}, inner.groups)
	for row, g := range inner.group {
		if within[g] >= 0 && within[g] != outer.group[row] {
			return fmt.Errorf("%[1]s and %[2]s are crossed, and only nested groups are supported; if %[1]s is numbered afresh in each %[2]s, group by %[2]s:%[1]s",
				inner.term.Group, outer.term.Group)
		}
		within[g] = outer.group[row]
	}
	if inner.groups == outer.groups {
		return fmt.Errorf("%s and %s form the same groups, so their variances cannot be told apart; keep one", inner.term, outer.term)
	}
	return nil
}

// z is a row of the level's random-effects matrix. A missing level has none.
func (l *level) z(row int) vec2 {
	switch {
	case l == nil:
		return vec2{}
	case l.slope == nil:
		return vec2{1, 0}
	}
	return vec2{1, l.slope[row]}
}

// parameters counts the entries of the level's Cholesky factor.
func (l *level) parameters() int {
	switch {
	case l == nil:
		return 0
	case l.slope == nil:
		return 1
	}
	return 3
}

// members lists the rows of each group.
func (l *level) members() [][]int {
	sizes := make([]int, l.groups)
	for _, g := range l.group {
		sizes[g]++
	}
	rows, room := make([][]int, l.groups), make([]int, len(l.group))
	for g, size := range sizes {
		rows[g], room = room[:0:size], room[size:]
	}
	for row, g := range l.group {
		rows[g] = append(rows[g], row)
	}
	return rows
}
