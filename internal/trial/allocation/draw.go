package allocation

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
	"ssmpq/study"
)

// Design is all that decides an allocation.
type Design struct {
	Network *sqlsrc.Study
	Census  *solver.Census
	Strata  *cells.Column // a row for each person; nil without strata
	Arms    []string
	Seed    int64
}

// Draw is an allocation that is not yet stored.
type Draw struct {
	Design
	*study.Allocation
	enrolled []solver.Person
}

// Draw allocates whole clusters to arms.
func (d Design) Draw(ctx context.Context) (*Draw, error) {
	trial := study.Trial{Census: d.Census, Enrolled: d.Network.Enrolled, Arms: len(d.Arms), Seed: d.Seed}
	if d.Strata != nil {
		trial.Strata = d.Strata.Codes
	}
	allocation, err := study.Allocate(ctx, trial)
	if split, ok := errors.AsType[*study.SplitError](err); ok {
		return nil, fmt.Errorf("--strata %s splits a cluster: %s (%s) and %s (%s) are joined by Δ-SGs, and so must share an arm. "+
			"Stratify by something that friends share, such as their school", d.Strata.Name,
			d.Network.Label(split.A), wording.Quote(d.Strata.At(int(split.A))), d.Network.Label(split.B), wording.Quote(d.Strata.At(int(split.B))))
	} else if err != nil {
		return nil, err
	}
	draw := &Draw{Design: d, Allocation: allocation}
	for p, arm := range allocation.Arm {
		if arm != study.NoArm {
			draw.enrolled = append(draw.enrolled, solver.Person(p))
		}
	}
	return draw, nil
}

// Repeats reports whether the draw puts everyone where the record does, on the same network and in the same strata.
func (d *Draw) Repeats(r *Record) bool {
	if r == nil || r.Fingerprint != d.Network.Fingerprint || r.Delta != d.Census.Delta || r.Seed != d.Seed ||
		!slices.Equal(r.Arms, d.Arms) || len(r.Places) != len(d.enrolled) || (r.Strata == nil) != (d.Strata == nil) {
		return false
	}
	return !slices.ContainsFunc(d.enrolled, func(p solver.Person) bool {
		place := r.Places[cells.Person{Group: d.Network.Group(p), ID: d.Network.ID(p)}]
		return place.Arm != d.Arm[p] || place.Cluster != d.Cluster[p] || r.Strata != nil && r.Strata[place.Stratum] != d.Strata.At(int(p))
	})
}

// subgroupsByCluster counts the Δ-SGs in each of the census's clusters.
func (d *Draw) subgroupsByCluster() []int32 {
	counts := make([]int32, d.Census.Clusters+1)
	for _, members := range d.Census.Subgroups {
		counts[d.Census.Cluster[members[0]]]++
	}
	return counts
}

// Save replaces the table arms.
func (d *Draw) Save(ctx context.Context, c *store.Change) error {
	n, person := d.Network, func(row int) solver.Person { return d.enrolled[row] }
	columns := append(n.GroupColumn(person), n.IDColumn("participant_id", person),
		column.Texts("arm", func(row int) string { return d.Arms[d.Arm[person(row)]] }),
		column.Integers("arm_order", func(row int) int32 { return d.Arm[person(row)] + 1 }),
		column.Integers("cluster_id", func(row int) int32 { return d.Cluster[person(row)] }))
	if d.Strata != nil {
		columns = append(columns, column.Texts("stratum", func(row int) string { return d.Strata.At(int(person(row))) }))
	}
	subgroups := d.subgroupsByCluster()
	columns = append(columns,
		column.Bigints("seed", func(int) int64 { return d.Seed }),
		column.Integers("delta", func(int) int32 { return int32(d.Census.Delta) }),
		column.Texts("fingerprint", func(int) string { return n.Fingerprint }),
		column.Integers("cluster_sgs", func(row int) int32 { return subgroups[d.Census.Cluster[person(row)]] }))
	layout := struct {
		IDType, GroupType string
		Stratified        bool
	}{n.IDType, n.GroupType, d.Strata != nil}
	if err := c.Define(ctx, "study/arms.sql", layout); err != nil {
		return err
	}
	return c.Append(ctx, "arms", len(d.enrolled), columns...)
}

// Archive copies the allocation in force to past_arms.
func Archive(ctx context.Context, c *store.Change) error {
	if !c.Holds("past_arms") {
		if err := c.Define(ctx, "study/past_arms.sql", nil); err != nil {
			return err
		}
	}
	columns, err := c.DB.Describe(ctx, c.Table("arms").String())
	if err != nil {
		return err
	}
	grouped := slices.ContainsFunc(columns, func(col column.Column) bool { return col.Name == "group_id" })
	statement, err := c.Render("study/archive_arms.sql", struct{ Grouped bool }{grouped})
	if err != nil {
		return err
	}
	c.Touch("past_arms")
	return c.DB.Exec(ctx, statement)
}
