package allocation

import (
	"fmt"

	"ssmpq/internal/grid"
	"ssmpq/internal/wording"
	"ssmpq/study"
)

// Balance has a row for each arm.
func (d *Draw) Balance() *grid.Table {
	t := grid.New("arm", "people", "clusters", "sgs")
	for arm, total := range d.Totals {
		t.Add(grid.Text(d.Arms[arm]), grid.Int(total.People), grid.Int(total.Clusters), grid.Int(total.Subgroups))
	}
	return t
}

func (d *Draw) everyone() (all study.Total) {
	for _, total := range d.Totals {
		all = study.Total{People: all.People + total.People, Clusters: all.Clusters + total.Clusters, Subgroups: all.Subgroups + total.Subgroups}
	}
	return all
}

// Headline says what was drawn.
func (d *Draw) Headline() string {
	all, within := d.everyone(), ""
	if d.Strata != nil {
		within = ", within each " + d.Strata.Name
	}
	return fmt.Sprintf("Allocated %s to %d arms, as %s at Δ = %d%s, with seed %d.",
		wording.Count(all.People, "person"), len(d.Arms), wording.Count(all.Clusters, "whole cluster"), d.Census.Delta, within, d.Seed)
}

// Spillover counts the ties along which one arm can affect another.
func (d *Draw) Spillover() string {
	crossing, _ := study.Crossing(d.Network.Graph, d.Census.Subgroups, d.Arm)
	ties := d.Network.Graph.Ties()
	text := fmt.Sprintf("%s of %s (%s) %s arms; no Δ-SG does.", wording.Number(crossing), wording.Count(ties, "tie"), wording.Percent(crossing, ties),
		wording.Pick(crossing, "crosses", "cross"))
	if crossing > 0 {
		text += " An effect that travels along those ties makes the arms look more alike."
	}
	return text
}

// Warnings tell of arms that differ by more than a tenth, and of clusters too few to leave much to chance.
func (d *Draw) Warnings() (warnings []string) {
	const tolerated, fewestClusters = 10, 4 // percent of an arm; in each arm
	all, gap, arms := d.everyone(), study.Gap(d.Totals), len(d.Arms)
	exceeds := func(gap, total int) bool { return gap > 1 && 100*gap*arms > tolerated*total }
	if exceeds(gap.People, all.People) || exceeds(gap.Subgroups, all.Subgroups) {
		warnings = append(warnings, fmt.Sprintf("A few large clusters make balance impossible: the arms differ by %s and %s. The largest cluster holds %s of the %s "+
			"people and %s of the %s Δ-SGs, and cannot be split. A lower --delta gives smaller clusters.",
			wording.Count(gap.People, "person"), wording.Count(gap.Subgroups, "Δ-SG"), wording.Number(d.Largest.People), wording.Number(all.People),
			wording.Number(d.Largest.Subgroups), wording.Number(all.Subgroups)))
	}
	if all.Subgroups == 0 {
		warnings = append(warnings, fmt.Sprintf("Nobody enrolled is in a Δ-SG at Δ = %d, so people were allocated one by one, and a plan at this Δ will be empty. "+
			"Choose --delta with ssmpq sweep before you randomise.", d.Census.Delta))
	}
	if all.Clusters < fewestClusters*arms {
		warnings = append(warnings, fmt.Sprintf("There are only %s for %d arms, too few for chance to even out their differences.",
			wording.Count(all.Clusters, "cluster"), arms))
	}
	return warnings
}
