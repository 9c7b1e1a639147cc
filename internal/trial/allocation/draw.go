package allocation

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/study"
)

// Draw is a record that is not yet stored, with what can be said of it.
type Draw struct {
	*Record
	Allocation *study.Allocation // of those who were drawn, by their place in the network
	Notices    notice.List

	design  Design
	columns columns
	joined  int // of the people who were added, those who took the arm of their unit or circle
}

// Draw allocates everyone enrolled.
func (d Design) Draw(ctx context.Context) (*Draw, error) {
	enrolled := d.enrolled()
	c, err := d.read(ctx, enrolled)
	if err != nil {
		return nil, err
	}
	drawn, err := d.allocate(ctx, c, enrolled, 0)
	if err != nil {
		return nil, err
	}
	r := &Record{Arms: d.Arms, Delta: d.Census.Delta, Seed: d.Seed}
	var people []int
	for p, cluster := range drawn.Cluster {
		if cluster != 0 {
			people, r.Places = append(people, p), append(r.Places, c.placeOf(p, drawn))
		}
	}
	r.People, r.Intakes = c.people.Take(people), []Intake{d.intake(0, len(people), drawn)}
	draw := &Draw{Record: r, Allocation: drawn, design: d, columns: c}
	draw.Notices = slices.Concat(d.Network.Notices, c.notices)
	if err := r.index(); err != nil {
		return nil, err
	}
	return draw, draw.review(ctx)
}

func (d Design) enrolled() []bool {
	if d.Network.Enrolled == nil {
		return slices.Repeat([]bool{true}, d.Network.Len())
	}
	return slices.Clone(d.Network.Enrolled)
}

func (d Design) allocate(ctx context.Context, c columns, people []bool, intake int) (*study.Allocation, error) {
	trial := study.Trial{
		Census: d.Census, Enrolled: people, Arms: len(d.Arms), Seed: d.Seed,
		Units: c.numberUnits(people), Intake: intake,
	}
	for _, trait := range c.traits {
		trial.Balance = append(trial.Balance, trait.Trait)
	}
	if c.strata != nil {
		trial.Strata = c.strata.Codes
	}
	if trial.Units != nil && intake == 0 && int(slices.Max(append(trial.Units, 0))) < len(d.Arms) {
		return nil, notice.Errorf("%d arms need as many units, but {{unit=%s}} makes %d: draw something smaller, such as classes",
			len(d.Arms), d.Unit, slices.Max(append(trial.Units, 0)))
	}
	drawn, err := study.Allocate(ctx, trial)
	split, isSplit := errors.AsType[*study.SplitError](err)
	if !isSplit {
		return drawn, err
	}
	what, bond, shared := "a cluster", "joined by Δ-SGs", "friends share, such as their school"
	if c.units != nil {
		what, bond, shared = "a unit", "in one "+d.Unit, "is the same throughout each "+d.Unit
	}
	return nil, notice.Errorf("{{strata=%s}} splits %s: %s (%s) and %s (%s) are %s, and so must share an arm. "+
		"Stratify by something that %s", d.Strata, what, d.Network.Label(split.A), wording.Quote(c.strata.At(int(split.A))),
		d.Network.Label(split.B), wording.Quote(c.strata.At(int(split.B))), bond, shared)
}

func (c columns) placeOf(p int, drawn *study.Allocation) Place {
	return Place{
		Arm: drawn.Arm[p], Cluster: drawn.Cluster[p], Stratum: c.strata.At(p), Unit: c.units.At(p),
		Subgroups: drawn.Draw.Clusters[drawn.Cluster[p]].Subgroups, Intake: drawn.Draw.Intake,
	}
}

func (d Design) intake(number, people int, drawn *study.Allocation) Intake {
	return Intake{
		Intake: number + 1, People: people, Network: d.Spec.Source, Wave: d.Network.Wave, Fingerprint: d.Network.Fingerprint,
		Unit: d.Unit, Strata: d.Strata, Balance: asJSON(d.Balance), Candidates: asJSON(drawn.Draw.Candidates),
	}
}

// asJSON is "" for an empty list.
func asJSON[T string | int32](list []T) string {
	if len(list) == 0 {
		return ""
	}
	text, _ := json.Marshal(list) // text and numbers cannot fail
	return string(text)
}
