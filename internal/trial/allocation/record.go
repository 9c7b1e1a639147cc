// Package allocation draws a network's arms, and keeps them in the table arms.
//
// randomize fills in a Design, draws it, and saves the Draw. Later commands load it as a Record: solve
// the one that its plan is to follow (Followed), and survey and model the one that the stored plan
// does follow (OfPlan). The drawing itself is package study's.
package allocation

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"ssmpq/internal/db/store"
	"ssmpq/internal/network"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/solver"
	"ssmpq/study"
)

// Record is a stored allocation.
type Record struct {
	Schema      string
	People      cells.People
	Arms        []string // the reference first
	Places      map[cells.Person]Place
	Delta       int
	Fingerprint string
	Seed        int64
	Strata      []string // nil without strata

	countsSubgroups bool // false for release 0.1.0, whose places have none
}

// Place is where one person was put.
type Place struct {
	Arm       int32 // in Record.Arms
	Cluster   int32
	Stratum   int32 // in Record.Strata
	Subgroups int   // in the cluster
}

// Load returns nil when the schema holds no allocation.
func Load(ctx context.Context, s *store.Store) (*Record, error) {
	if found, err := s.Has(ctx, "arms"); err != nil || !found {
		return nil, err
	}
	table, err := cells.ReadTable(ctx, s.DB, "(FROM "+s.Table("arms").String()+" ORDER BY arm_order)")
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"participant_id", "arm", "cluster_id", "seed", "delta", "fingerprint"} {
		if c := table[name]; c == nil || c.Len() == 0 || slices.Contains(c.Codes, cells.Null) {
			return nil, fmt.Errorf("%s.arms was changed by hand, and lacks values of %s: restore it, or draw again with ssmpq randomize --redraw",
				s.Schema, name)
		}
	}
	r := &Record{
		Schema: s.Schema, People: cells.PeopleIn(table), Arms: table["arm"].Distinct(), Places: map[cells.Person]Place{},
		Fingerprint: table["fingerprint"].At(0), countsSubgroups: table["cluster_sgs"] != nil,
	}
	r.Delta, _ = strconv.Atoi(table["delta"].At(0))
	r.Seed, _ = strconv.ParseInt(table["seed"].At(0), 10, 64)
	strata := table["stratum"]
	if strata != nil && !slices.Contains(strata.Codes, cells.Null) {
		r.Strata = strata.Distinct()
	}
	for row, cluster := range table["cluster_id"].Numbers() {
		place := Place{Arm: table["arm"].Codes[row] - 1, Cluster: int32(cluster)}
		place.Subgroups, _ = strconv.Atoi(table["cluster_sgs"].At(row))
		if r.Strata != nil {
			place.Stratum = strata.Codes[row] - 1
		}
		r.Places[r.People.At(row)] = place
		if len(r.Places) <= row {
			return nil, fmt.Errorf("%s.arms was changed by hand, and lists %s twice: keep one row for each person", s.Schema, r.People.At(row))
		}
	}
	return r, nil
}

// Compare warns of the ways in which a plan does not fit the allocation.
func (r *Record) Compare(n *network.Network, census *solver.Census, plan *solver.Plan) (warnings []string) {
	arms := r.ArmsOf(n)
	var differences []string
	if census.Delta != r.Delta {
		differences = append(differences, fmt.Sprintf("at Δ = %d, not %d", r.Delta, census.Delta))
	}
	if n.Fingerprint != r.Fingerprint {
		differences = append(differences, "on a different network")
	}
	if len(differences) > 0 {
		_, spanning := study.Crossing(n.Graph, census.Subgroups, arms)
		warnings = append(warnings, fmt.Sprintf("The arms were drawn %s: %s of this plan's %s %s arms. To keep each in one arm, plan with the "+
			"--delta, ties and roster that randomize had.", wording.And(differences), wording.Number(spanning), wording.Count(len(census.Subgroups), "Δ-SG"),
			wording.Pick(spanning, "spans", "span")))
	}
	byArm := make([]int, len(r.Arms))
	for _, chosen := range plan.Recipients {
		if arm := arms[chosen.Person]; arm != study.NoArm {
			byArm[arm]++
		}
	}
	return append(warnings, WarnOfHelpedControls(r.Arms, byArm)...)
}

// WarnOfHelpedControls takes the number of recipients in each arm. A trial leaves some arm without any.
func WarnOfHelpedControls(arms []string, recipients []int) []string {
	if len(arms) < 2 || slices.Contains(recipients, 0) {
		return nil
	}
	counts := make([]string, len(arms))
	for i, arm := range arms {
		counts[i] = wording.Number(recipients[i]) + " in " + arm
	}
	return []string{fmt.Sprintf("The plan has recipients in every arm (%s), so no arm is a control. Name the treated one to solve, with --arm.",
		wording.And(counts))}
}
