package allocation

import (
	"context"
	"fmt"
	"math"
	"strings"

	"ssmpq/internal/grid"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/study"
)

// Headline says what was drawn, and which columns were read as what.
func (d *Draw) Headline() string { return d.describe() + "\n" + d.design.Network.Columns }

func (d *Draw) describe() string {
	design, latest := d.design, d.Intakes[len(d.Intakes)-1]
	switch {
	case d.Allocation == nil:
		return "Everyone enrolled already has an arm, so nothing was changed."
	case latest.Intake > 1:
		return fmt.Sprintf("Added %s, and moved nobody: %s drawn, and %s took the arm of their %s.",
			wording.Count(latest.People, "person"), wording.Number(latest.People-d.joined)+wording.Pick(latest.People-d.joined, " was", " were"),
			wording.Number(d.joined), map[bool]string{true: "circle", false: design.Unit}[design.Unit == ""])
	}
	clusters := everyone(d.Allocation.Totals).Clusters
	how := fmt.Sprintf("%s at Δ = %d", wording.Count(clusters, "whole cluster"), d.Delta)
	if design.Unit != "" {
		how = fmt.Sprintf("%s (%s)", wording.Count(clusters, "whole unit"), design.Unit)
	}
	if design.Strata != "" {
		how += ", within each " + design.Strata
	}
	if len(design.Balance) > 0 {
		how += ", balanced in " + wording.And(design.Balance)
	}
	return fmt.Sprintf("Allocated %s to %d arms, as %s, with seed %d.", wording.Count(latest.People, "person"), len(d.Arms), how, d.Seed)
}

// Overview has a row for each arm, with the mean of each amount that was balanced and the share in each of a few categories.
func (d *Draw) Overview() *grid.Table {
	rows, totals := make([][]grid.Cell, len(d.Arms)), d.totals()
	for arm, total := range totals {
		rows[arm] = []grid.Cell{grid.Text(d.Arms[arm]), grid.Int(total.People), grid.Int(total.Clusters), grid.Int(total.Subgroups)}
	}
	names, arms := []string{"arm", "people", "clusters", "sgs"}, d.ArmsOf(d.design.Network)
	for _, trait := range d.columns.traits {
		for _, shown := range trait.shown() {
			names = append(names, shown.name)
			for arm := range rows {
				rows[arm] = append(rows[arm], grid.Float(meanIn(shown.values, arms, int32(arm)), 2))
			}
		}
	}
	t := grid.New(names...)
	for _, row := range rows {
		t.Add(row...)
	}
	return t
}

type amount struct {
	name   string
	values []float64
}

func (t trait) shown() (amounts []amount) {
	const mostShown = 4
	if !t.Categorical {
		return []amount{{t.name, t.Values}}
	}
	for level := 0; level < len(t.levels) && len(t.levels) <= mostShown; level++ {
		share := amount{name: t.name + " " + t.levels[level]}
		for _, code := range t.Values {
			share.values = append(share.values, max(0, 1-math.Abs(code-float64(level)))) // NaN stays
		}
		amounts = append(amounts, share)
	}
	return amounts
}

func meanIn(values []float64, arms []int32, arm int32) float64 {
	var sum, count float64
	for p, value := range values {
		if arms[p] == arm && !math.IsNaN(value) {
			sum, count = sum+value, count+1
		}
	}
	return sum / count
}

func (r *Record) totals() []study.Total {
	totals, counted := make([]study.Total, len(r.Arms)), map[int32]bool{}
	for _, place := range r.Places {
		total := &totals[place.Arm]
		total.People++
		if !counted[place.Cluster] {
			counted[place.Cluster] = true
			total.Clusters, total.Subgroups = total.Clusters+1, total.Subgroups+place.Subgroups
		}
	}
	return totals
}

func everyone(arms []study.Total) (all study.Total) {
	for _, arm := range arms {
		all = study.Total{People: all.People + arm.People, Clusters: all.Clusters + arm.Clusters, Subgroups: all.Subgroups + arm.Subgroups}
	}
	return all
}

// Spillover counts the ties along which one arm can affect another, among those whose two ends both have an arm.
func (d *Draw) Spillover() string {
	n, subgroups := d.design.Network, d.design.Census.Subgroups
	arms, ties := d.ArmsOf(n), 0
	for p, q := range n.Graph.Pairs() {
		if arms[p] != study.NoArm && arms[q] != study.NoArm {
			ties++
		}
	}
	crossing, spanning := study.Crossing(n.Graph, subgroups, arms)
	others := "no Δ-SG does"
	if spanning > 0 {
		others = "so " + wording.Pick(spanning, "does ", "do ") + wording.Count(spanning, "Δ-SG")
	}
	sentences := []string{fmt.Sprintf("%s of %s between enrolled people (%s) %s arms; %s.", wording.Number(crossing),
		wording.Count(ties, "tie"), wording.Percent(crossing, max(1, ties)), wording.Pick(crossing, "crosses", "cross"), others)}
	if d.Unit() != "" {
		_, spanning := study.Crossing(n.Graph, subgroups, d.clustersOf())
		sentences = append(sentences, fmt.Sprintf("%s of %s %s units.", wording.Number(spanning),
			wording.Count(len(subgroups), "Δ-SG"), wording.Pick(spanning, "spans", "span")))
	}
	if crossing > 0 {
		sentences = append(sentences, "An effect that travels along those ties makes the arms look more alike.")
	}
	return strings.Join(sentences, " ")
}

// clustersOf is like ArmsOf.
func (d *Draw) clustersOf() []int32 {
	clusters := make([]int32, d.columns.people.Len())
	for p := range clusters {
		clusters[p] = study.NoArm
		if place, allocated := d.Place(d.columns.people.At(p)); allocated {
			clusters[p] = place.Cluster
		}
	}
	return clusters
}

// review warns of a first draw that is lopsided, or that leaves too little to chance.
func (d *Draw) review(ctx context.Context) error {
	all := everyone(d.Allocation.Totals)
	if d.Unit() == "" {
		d.reviewClusters(all)
	} else if all.Subgroups == 0 {
		d.Notices.Add(notice.Warning("no-subgroups", "Nobody enrolled is in a Δ-SG at Δ = %d, so a plan at this Δ will be empty.", d.Delta).
			Advise("Choose {{delta}} with ssmpq sweep before you randomise."))
	}
	if d.design.Spec.Roster == "" {
		d.Notices.Add(notice.Note("no-roster", "With no {{roster}}, everyone who appears in the network's rows got an arm, and nobody else did."))
	}
	if d.Unit() == "" && d.columns.traits == nil {
		return nil
	}
	// An allocation and its mirror image are equally extreme, so the least p is 2 in the number of allocations.
	const tooFew = 40
	ways, err := d.Allocation.Draw.Ways(ctx, tooFew+1)
	if err == nil && ways <= tooFew {
		remedy := notice.Textf("Enrol more units.")
		if d.columns.traits != nil {
			remedy = notice.Textf("Enrol more, or draw without {{balance}}.")
		}
		d.Notices.Add(notice.Warning("few-allocations", "The draw could have come out in only %d ways, so p_randomized "+
			"cannot fall below 0.05 whatever the effect: its least value is about %.2g.", ways, 2/float64(ways)).Advise("%s", remedy))
	}
	return err
}

func (d *Draw) reviewClusters(all study.Total) {
	const tolerated, fewestClusters = 10, 4 // percent of an arm; in each arm
	gap, arms, largest := study.Gap(d.Allocation.Totals), len(d.Arms), d.Allocation.Largest
	exceeds := func(gap, total int) bool { return gap > 1 && 100*gap*arms > tolerated*total }
	if exceeds(gap.People, all.People) || exceeds(gap.Subgroups, all.Subgroups) {
		d.Notices.Add(notice.Warning("large-clusters", "A few large clusters make balance impossible: the arms differ by %s and %s. "+
			"The largest cluster holds %s of the %s people and %s of the %s Δ-SGs, and cannot be split.",
			wording.Count(gap.People, "person"), wording.Count(gap.Subgroups, "Δ-SG"), wording.Number(largest.People),
			wording.Number(all.People), wording.Number(largest.Subgroups), wording.Number(all.Subgroups)).
			Advise("A lower {{delta}} gives smaller clusters."))
	}
	if all.Subgroups == 0 {
		d.Notices.Add(notice.Warning("no-subgroups", "Nobody enrolled is in a Δ-SG at Δ = %d, so people were allocated one by one, "+
			"and a plan at this Δ will be empty.", d.Delta).Advise("Choose {{delta}} with ssmpq sweep before you randomise."))
	}
	if all.Clusters < fewestClusters*arms {
		d.Notices.Add(notice.Warning("few-clusters", "There are only %s for %d arms, too few for chance to even out their differences.",
			wording.Count(all.Clusters, "cluster"), arms))
	}
}
