package survey

import (
	"math"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// Two arms' dropout differs much when the shares are this far apart, and by more than chance explains.
const (
	dropoutGap    = 0.10
	dropoutErrors = 2 // standard errors
)

// Attendance says how long each arm's people went on answering.
type Attendance struct {
	Arms   []string
	People []int   // in each arm, whether or not they ever answered
	Last   [][]int // for each arm and time, the people whose last score is at that time
}

// NewAttendance has nobody in it yet.
func NewAttendance(arms []string, times int) Attendance {
	a := Attendance{Arms: arms, People: make([]int, len(arms))}
	for range arms {
		a.Last = append(a.Last, make([]int, times))
	}
	return a
}

// Warn tells of the time at which two arms are furthest apart in the share who have stopped answering,
// if that is much. what names the scores, and when names a time.
func (a Attendance) Warn(what string, when func(time int) string) (warning notice.Notice) {
	if len(a.Arms) < 2 {
		return warning
	}
	gone, widest := slices.Clone(a.People), 0.0
	for time := len(a.Last[0]) - 1; time >= 0; time-- {
		for arm := range gone {
			gone[arm] -= a.Last[arm][time]
		}
		for most := range gone {
			for least := range gone {
				gap, stdError := compareShares(gone[most], a.People[most], gone[least], a.People[least])
				if gap <= widest || !(gap >= dropoutGap && gap >= dropoutErrors*stdError) {
					continue
				}
				widest = gap
				warning = notice.Warning("unequal-dropout", "Dropout differs between the arms: %s of %s have no %s from %s on, against %s of %s. "+
					"If those who left were doing better or worse than those who stayed, the arms can seem to differ when they do not.",
					wording.Percent(gone[most], a.People[most]), a.Arms[most], what, when(time),
					wording.Percent(gone[least], a.People[least]), a.Arms[least])
			}
		}
	}
	return warning
}

// compareShares gives a/m − b/n, and its standard error if the two are truly equal.
func compareShares(a, m, b, n int) (gap, stdError float64) {
	pooled := float64(a+b) / float64(m+n)
	return float64(a)/float64(m) - float64(b)/float64(n), math.Sqrt(pooled * (1 - pooled) * (1/float64(m) + 1/float64(n)))
}

// checkDropout counts someone as present at a time if they have any score then.
func (r *reading) checkDropout(armOf map[cells.Person]string) {
	times, order := r.panel.Times, r.timeOrder()
	last := map[cells.Person]int{}
	for row := range r.rows {
		if slices.ContainsFunc(r.panel.Scores, func(s Score) bool { return !math.IsNaN(s.Values[row]) }) {
			person := r.people.At(row)
			last[person] = max(last[person], order[r.time.At(row)])
		}
	}
	attendance := NewAttendance(r.panel.Arms, len(times))
	for person, name := range armOf {
		arm := slices.Index(r.panel.Arms, name)
		attendance.People[arm]++
		if time, answered := last[person]; answered {
			attendance.Last[arm][time]++
		}
	}
	r.tell(attendance.Warn("score", func(time int) string { return r.time.Name + " " + times[time].Value }))
}
