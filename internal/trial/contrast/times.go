package contrast

import (
	"math"
	"slices"

	"ssmpq/study/lmm"
)

// MostTimes limits a model that has a coefficient for each arm and time. Past it, the times are more
// likely each person's own dates than visits that everyone shares.
const MostTimes = 30

// ComparedTimes keeps those of a trial's times that have scores in some rows. The first is the baseline.
// Its error is an [Obstacle].
func ComparedTimes(visit, arm lmm.Column, rows []int, times []string) ([]string, error) {
	name, scored := lmm.ColumnOf(visit.Name), Distinct(visit, rows)
	if len(scored) > MostTimes {
		return nil, Obstaclef("%s has %d distinct values, and the limit is %d: "+
			"give survey a {{time}} that numbers the visits", name, len(scored), MostTimes)
	}
	compared := slices.DeleteFunc(slices.Clone(times), func(time string) bool {
		return !slices.Contains(scored, float64(slices.Index(visit.Levels, time)))
	})
	if len(compared) == 0 || compared[0] != times[0] {
		return nil, Obstaclef("there are no scores at the baseline, %s %s", name, times[0])
	}
	if len(compared) < 2 {
		return nil, Obstaclef("there are no scores after the baseline, %s %s", name, times[0])
	}
	filled := make([]bool, len(arm.Levels)*len(visit.Levels))
	for _, row := range rows {
		filled[int(arm.Values[row])*len(visit.Levels)+int(visit.Values[row])] = true
	}
	for _, level := range Distinct(arm, rows) {
		for _, time := range compared {
			if !filled[int(level)*len(visit.Levels)+slices.Index(visit.Levels, time)] {
				return nil, Obstaclef("%s has no scores at %s %s", arm.Levels[int(level)], name, time)
			}
		}
	}
	return compared, nil
}

// places gives each level of the time its place among the compared times, or -1.
func (c *Comparison) places() []int {
	places := make([]int, len(c.data.Visit.Levels))
	for i, level := range c.data.Visit.Levels {
		places[i] = slices.Index(c.Times, level)
	}
	return places
}

// Complete lists the rows that a model fits: those with a value in every column.
func Complete(columns []lmm.Column) []int {
	lacking := make([]bool, len(columns[0].Values))
	for _, c := range columns {
		for row, value := range c.Values {
			if math.IsNaN(value) {
				lacking[row] = true
			}
		}
	}
	rows := make([]int, 0, len(lacking))
	for row, lacks := range lacking {
		if !lacks {
			rows = append(rows, row)
		}
	}
	return rows
}

// Distinct lists a column's values in some rows, from the lowest.
func Distinct(c lmm.Column, rows []int) (values []float64) {
	if c.Levels == nil {
		for _, row := range rows {
			values = append(values, c.Values[row])
		}
		slices.Sort(values)
		return slices.Compact(values)
	}
	occurs := make([]bool, len(c.Levels))
	for _, row := range rows {
		occurs[int(c.Values[row])] = true
	}
	for level, found := range occurs {
		if found {
			values = append(values, float64(level))
		}
	}
	return values
}
