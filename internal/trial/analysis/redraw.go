package analysis

import (
	"context"
	"errors"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/study"
)

// redraw sets p_randomized on each average for everyone. All the scores share the same redraws.
func (d *data) redraw(ctx context.Context, fits []*Fit) error {
	record := d.design.Allocation
	fits = slices.DeleteFunc(slices.Clone(fits), func(f *Fit) bool {
		return f.Populations == nil || f.scope != whole || len(f.Levels[f.comparison.arm]) < len(d.design.Arms)
	})
	if !d.design.Randomized || !d.has(clusterColumn) || len(fits) == 0 {
		return nil
	}
	if record == nil {
		tellAll(fits, notice.Warning("arms-gone",
			"There is no p_randomized, because the table arms that the panel was made from is gone, or cannot be read."))
		return nil
	}
	draw, ids := record.ByCluster()
	outcomes := make([]study.Changes, len(fits))
	for i, f := range fits {
		var err error
		outcomes[i], err = f.changes(d, ids)
		if err != nil {
			return err
		}
	}
	p, err := draw.Test(ctx, outcomes, max(0, slices.Index(record.Arms, fits[0].Populations[0].reference)))
	if errors.Is(err, study.ErrNotDrawn) {
		tellAll(fits, notice.Warning("arms-not-drawn", "There is no p_randomized, because the seed in %s.arms does not give the arms "+
			"there. Either they were changed by hand, or ssmpq 0.1.0 drew them on another network or Δ than the plan's.", record.Schema).
			Advise("To record who withdrew, restore their rows and give survey {{withdrawn}}."))
		return nil
	} else if err != nil {
		return err
	}
	for i, f := range fits {
		for j, c := range f.Populations[0].Contrasts {
			if arm := slices.Index(record.Arms, c.Arm); c.Time == "" && arm >= 0 {
				f.Populations[0].Contrasts[j].PRandomized = p[i][arm]
			}
		}
	}
	return nil
}

func tellAll(fits []*Fit, n notice.Notice) {
	for _, f := range fits {
		f.tell(n)
	}
}

// changes sums up the score by cluster, in the order of their IDs.
func (f *Fit) changes(d *data, ids []int32) (study.Changes, error) {
	trial, err := f.trialData(d)
	if err != nil {
		return nil, err
	}
	return trial.Changes(f.Populations[0].Times, len(ids), func(cluster float64) (int, bool) {
		id, _ := cells.Number(trial.Cluster.Levels[int(cluster)])
		return slices.BinarySearch(ids, int32(id))
	}), nil
}
