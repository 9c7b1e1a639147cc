package power

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/grid"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/wording"
)

// wanted is the power that funders usually ask for.
const wanted = 0.8

func percent(share float64) string {
	if share < 0.1 || share > 0.99 && share < 1 {
		return fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

func rounded(people float64) string { return wording.Number(int(math.Round(people))) }

func (r Row) interval() string { return percent(r.PowerLow) + " to " + percent(r.PowerHigh) }

// Table shows the rows to people.
func Table(rows []Row) *grid.Table {
	t := grid.New("budget", "population", "people", "effect", "estimate", "power", "95% interval")
	for _, r := range rows {
		t.Add(grid.Int(r.Budget), grid.Text(r.Population), grid.Float(r.People, 0), grid.Number(cells.Format(r.Effect)),
			grid.Float(r.Estimate, 2), grid.Float(r.Power, 3).Shown(percent(r.Power)), grid.Text(r.interval()))
	}
	return t
}

// Passages make a paragraph that could go in an application or a registration: how the trials were
// simulated, and then what each budget gives.
func Passages(rows []Row) []string {
	if len(rows) == 0 {
		return nil
	}
	passages := []string{rows[0].describeDesign(peopleIn(rows)) + " " + rows[0].describeScores()}
	var budgets []int
	for _, r := range rows {
		budgets = append(budgets, r.Budget)
	}
	slices.Sort(budgets)
	for _, budget := range slices.Compact(budgets) {
		var sentences []string
		for _, population := range populations {
			own := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return r.Budget != budget || r.Population != population })
			slices.SortFunc(own, func(a, b Row) int { return cmp.Compare(a.Effect, b.Effect) })
			if len(own) > 0 && sentences == nil {
				sentences = append(sentences, own[0].describeReach())
			}
			if len(own) > 0 {
				sentences = append(sentences, describePower(own))
			}
		}
		passages = append(passages, strings.Join(sentences, " "))
	}
	return passages
}

func peopleIn(rows []Row) (people float64) {
	for _, r := range rows {
		people = max(people, r.People)
	}
	return people
}

func (r Row) describeDesign(people float64) string {
	drawn, method := fmt.Sprintf("%s of friends (Δ = %d)", wording.Count(r.Clusters, "cluster"), r.Delta), "a mixed model"
	if r.Unit != "" {
		drawn, method = fmt.Sprintf("%s (%s)", wording.Count(r.Clusters, "whole unit"), r.Unit), "a t test of the units' mean changes"
	}
	if r.Strata != "" {
		drawn += ", within each " + r.Strata
	}
	var balanced []string
	if json.Unmarshal([]byte(r.Balance), &balanced) == nil {
		drawn += ", balanced in " + wording.And(balanced)
	}
	if r.Adjusted {
		method += ", adjusted for baseline"
	}
	return fmt.Sprintf("Power was estimated from %s on the study's own network, with simulated scores. Each drew %s people to %d arms, as %s; "+
		"planned the links for each arm; and compared the arms' average change from baseline by %s, two-sided at 5%%.",
		wording.Count(r.Trials, "simulated trial"), rounded(people), r.Arms, drawn, method)
}

func (r Row) describeScores() string {
	var numbers []float64
	_ = json.Unmarshal([]byte(r.Times), &numbers) // an edited table shows no times
	who := "the recipients and their peers alone"
	if r.EffectOn == Everyone {
		who = "everyone in the treated arm"
	}
	return fmt.Sprintf("It was assumed that scores are taken at times %s; that the intracluster correlation is %g; that a share of %g "+
		"of the variance lasts from time to time; that %.3g%% drop out at random by the end; and that the benefit, in baseline "+
		"standard deviations, is the same at every later time and goes to %s.", wording.And(formatAll(numbers)), r.ICC, r.Stability, 100*r.Dropout, who)
}

func (r Row) describeReach() string {
	return fmt.Sprintf("With a budget of %s, the plan reaches %s of the %s people in the treated arm (%s).",
		wording.Count(r.Budget, "link"), rounded(r.Reached), rounded(r.Treated), percent(r.Reached/r.Treated))
}

// describePower takes one budget's rows for one population, from no effect up.
func describePower(rows []Row) string {
	first, result := rows[0], "The primary result, for everyone,"
	if first.Population == contrast.Planned {
		result = fmt.Sprintf("The secondary result, among the %s planned for in all arms,", rounded(first.People))
	}
	if first.Failed == first.Trials {
		return result + " could not be worked out."
	}
	errs := fmt.Sprintf("p < 0.05 in %s of trials (%s)", percent(first.Power), first.interval())
	if len(rows) == 1 {
		return fmt.Sprintf("%s has %s with no effect.", result, errs)
	}
	var powers []string
	for _, r := range rows[1:] {
		powers = append(powers, fmt.Sprintf("%s (%s) for %g", percent(r.Power), r.interval(), r.Effect))
	}
	verdict := "None of these benefits has 80% power"
	if at := slices.IndexFunc(rows[1:], func(r Row) bool { return r.Power >= wanted }); at >= 0 {
		verdict = fmt.Sprintf("The smallest of these benefits with 80%% power is %g", rows[at+1].Effect)
	}
	text := fmt.Sprintf("%s has a power of %s. %s, and with no effect %s.", result, wording.And(powers), verdict, errs)
	if failed := slices.MaxFunc(rows, func(a, b Row) int { return a.Failed - b.Failed }).Failed; failed > 0 {
		text += fmt.Sprintf(" Up to %s could not be analysed, and counted as finding nothing.", wording.Count(failed, "trial"))
	}
	return text
}
