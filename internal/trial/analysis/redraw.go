package analysis

import (
	"context"
	"errors"
	"math"
	"slices"

	"ssmpq/internal/trial/cells"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

// redraw sets p_randomized on each average for everyone. All the scores share the same redraws.
func (d *data) redraw(ctx context.Context, fits []*Fit) error {
	record := d.design.allocation
	if !d.design.randomized || !d.has(clusterColumn) {
		return nil
	}
	fits = slices.DeleteFunc(slices.Clone(fits), func(f *Fit) bool {
		return f.Populations == nil || f.scope != whole || len(f.Levels[f.comparison.arm]) < len(d.design.arms)
	})
	if record == nil || len(fits) == 0 {
		for _, f := range fits {
			f.warn("There is no p_randomized, because the table arms that the panel was made from is gone, or cannot be read.")
		}
		return nil
	}
	draw, ids, err := record.ByCluster(ctx, d.store)
	if err != nil {
		return err
	}
	outcomes := make([]study.Changes, len(fits))
	for i, f := range fits {
		outcomes[i], err = d.changes(ctx, f.Formula.Outcome, f.Populations[0].Times, ids)
		if err != nil {
			return err
		}
	}
	p, err := draw.Test(ctx, outcomes, max(0, slices.Index(record.Arms, fits[0].Populations[0].reference)))
	for i, f := range fits {
		if errors.Is(err, study.ErrNotDrawn) {
			f.warn("There is no p_randomized, because the seed in %s.arms does not give the arms there. Either they were changed by hand, or "+
				"ssmpq 0.1.0 drew them on another network or Δ than the plan's.", record.Schema)
			continue
		} else if err != nil {
			return err
		}
		for j, c := range f.Populations[0].Contrasts {
			if arm := slices.Index(record.Arms, c.Arm); c.Time == "" && arm >= 0 {
				f.Populations[0].Contrasts[j].PRandomized = p[i][arm]
			}
		}
	}
	return nil
}

// changes sums, by cluster, each person's mean score at the later times less their score at the first.
// Someone who lacks either has no change.
func (d *data) changes(ctx context.Context, outcome string, times []string, clusters []int32) (study.Changes, error) {
	m, err := d.measures(ctx, outcome)
	if err != nil {
		return nil, err
	}
	time, err := d.variable(ctx, lmm.Factor(d.design.time), asPredictor)
	if err != nil {
		return nil, err
	}
	type course struct {
		cluster, baselines, followUps int
		baseline, later               float64
	}
	people := make([]course, len(m.Person.Levels))
	for _, row := range (frame{*m.Score, *m.Person, *m.Cluster, *time}).complete() {
		id, _ := cells.Number(m.Cluster.Levels[int(m.Cluster.Values[row])])
		cluster, drawn := slices.BinarySearch(clusters, int32(id))
		place := slices.Index(times, time.Levels[int(time.Values[row])])
		if !drawn || place < 0 {
			continue
		}
		p := &people[int(m.Person.Values[row])]
		p.cluster = cluster
		if place == 0 {
			p.baseline, p.baselines = m.Score.Values[row], 1
		} else {
			p.later, p.followUps = p.later+m.Score.Values[row], p.followUps+1
		}
	}
	changes := make(study.Changes, len(clusters))
	for _, p := range people {
		if p.baselines > 0 && p.followUps > 0 {
			changes[p.cluster].People++
			changes[p.cluster].Sum += p.later/float64(p.followUps) - p.baseline
		}
	}
	return changes, nil
}

// enoughClusters is the effective number that each arm needs before the model's p-value is trusted.
const enoughClusters = 15

// fewClusters is the least effective number of clusters in any arm, or 0 if that is enough. The
// effective number is Kish's, (Σn)²/Σn² over the clusters' sizes: so many equal clusters would give as
// precise a mean. One large cluster among many lone people makes it small.
func (d *data) fewClusters(ctx context.Context, arm lmm.Column, rows []int) (float64, error) {
	if !d.design.randomized || !d.has(clusterColumn) {
		return 0, nil
	}
	cluster, err := d.variable(ctx, clusterColumn, asGroup)
	if err != nil {
		return 0, err
	}
	sizes := map[[2]float64]float64{}
	for _, row := range rows {
		if !math.IsNaN(cluster.Values[row]) {
			sizes[[2]float64{arm.Values[row], cluster.Values[row]}]++
		}
	}
	sums, squares := map[float64]float64{}, map[float64]float64{}
	for key, size := range sizes {
		sums[key[0]] += size
		squares[key[0]] += size * size
	}
	least := math.Inf(1)
	for arm, sum := range sums {
		least = min(least, sum*sum/squares[arm])
	}
	if least >= enoughClusters {
		return 0, nil
	}
	return least, nil
}
