package power

import (
	"cmp"
	"encoding/json"
	"math"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/wording"
)

// Row is a row of the table power, which says what each field holds.
type Row struct {
	Budget                     int
	Effect                     float64
	Population                 string
	People, Estimate           float64
	Power, PowerLow, PowerHigh float64
	Trials, Failed             int
	Reached, Treated           float64

	Arms, Clusters, Delta int
	Unit, Strata, Balance string
	Seed                  int64
	Fingerprint           string

	Adjusted                bool
	EffectOn, Times         string
	ICC, Stability, Dropout float64

	// ByRedraws is the share of the trials with p_randomized < 0.05, in the first row of a simulation that asks for it.
	ByRedraws float64
}

const alpha = 0.05

// A tally has a row for each budget, population and effect, in that order. Until it is finished they hold sums.
type tally struct {
	rows     []Row
	failures [len(populations)]error // the first in each
}

func (s *Simulation) newRows() *tally {
	times, _ := json.Marshal(s.times()) // finite numbers cannot fail
	t := new(tally)
	for _, budget := range s.Budgets {
		for _, population := range populations {
			for _, effect := range s.effects() {
				t.rows = append(t.rows, Row{
					Budget: budget, Population: population, Effect: effect, Trials: s.Trials, Arms: len(s.Arms), Seed: s.Allocation.Draw.Seed,
					Adjusted: len(s.Adjust) > 0, EffectOn: s.EffectOn, Times: string(times),
					ICC: float64(s.ICC), Stability: float64(s.Stability), Dropout: float64(s.Dropout),
				})
			}
		}
	}
	return t
}

func (t *tally) add(trial []outcome) {
	effects := len(t.rows) / len(trial) / len(populations)
	for i := range t.rows {
		o, population := trial[i/effects/len(populations)], i/effects%len(populations)
		row, f := &t.rows[i], o.findings[population]
		row.People, row.Reached, row.Treated = row.People+float64(f.people), row.Reached+float64(o.reached), row.Treated+float64(o.treated)
		if f.effects == nil || math.IsNaN(f.effects[i%effects].Estimate) {
			row.Failed++
			t.failures[population] = cmp.Or(t.failures[population], f.failure)
			continue
		}
		row.Estimate += f.effects[i%effects].Estimate
		row.Power += float64(count(f.effects[i%effects].P < alpha))
	}
	t.rows[0].ByRedraws += float64(count(trial[0].pRandomized > 0 && trial[0].pRandomized < alpha))
}

func (t *tally) finish() []Row {
	for i := range t.rows {
		row, n := &t.rows[i], float64(t.rows[i].Trials)
		row.People, row.Reached, row.Treated, row.ByRedraws = row.People/n, row.Reached/n, row.Treated/n, row.ByRedraws/n
		row.Estimate, row.Power = row.Estimate/(n-float64(row.Failed)), row.Power/n
		row.PowerLow, row.PowerHigh = wilson(row.Power, n)
	}
	return t.rows
}

// wilson is the 95% interval of a share of n, which stays within 0 and 1.
func wilson(share, n float64) (low, high float64) {
	const z = 1.959964
	centre, margin := share+z*z/(2*n), z*math.Sqrt(share*(1-share)/n+z*z/(4*n*n))
	return max(0, min(share, (centre-margin)/(1+z*z/n))), min(1, max(share, (centre+margin)/(1+z*z/n)))
}

// notices tell of the trials that failed, and of an error rate that is well above 5%. Each population's worst is enough.
func (t *tally) notices() (notices notice.List) {
	const tolerated = 0.07
	for i, population := range populations {
		var failed, erring Row
		for _, row := range t.rows {
			if row.Population == population && row.Failed > failed.Failed {
				failed = row
			}
			if row.Population == population && row.Effect == 0 && row.Power > erring.Power {
				erring = row
			}
		}
		if failed.Failed > 0 {
			n := notice.Warning("trials-failed", "With a budget of %d, %s of %s had no result %s, and %s as finding nothing. "+
				"The first had none because %v.", failed.Budget, wording.Number(failed.Failed), wording.Count(failed.Trials, "trial"),
				whose(population), wording.Pick(failed.Failed, "counts", "count"), t.failures[i])
			n.IsWarning = 100*failed.Failed > failed.Trials
			notices.Add(n)
		}
		if erring.Power > tolerated && erring.PowerLow > alpha {
			notices.Add(notice.Warning("error-rate", "With no effect, the result %s has p < 0.05 in %s of trials, well above 5%%, "+
				"so its power is overstated too.", whose(population), percent(erring.Power)).
				Advise("Large clusters that share good and bad times do this. Draw whole classes or schools with {{unit}}, or lower {{delta}}."))
		}
	}
	return notices
}

func whose(population string) string {
	if population == contrast.Planned {
		return "among those planned for"
	}
	return "for everyone"
}
