package study

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// draws is how often a stratum's uneven blocks are drawn. More would balance a
// little better and leave less to chance.
const draws = 50

// A dealer allocates one stratum after another, and remembers how the arms stand so far.
type dealer struct {
	random   *rand.Rand
	totals   []Total // of each arm so far
	everyone Total
}

// dealRound deals the units like cards, one stratum after another, so that the arms get equal numbers
// to within one, both in each stratum and in all. It does not pair units by size: eight schools in
// pairs could fall in only 16 ways, too few for a randomisation test.
func (d *dealer) dealRound(strata [][]*unit) {
	order, dealt := d.random.Perm(len(d.totals)), 0
	for _, stratum := range d.random.Perm(len(strata)) {
		block(strata[stratum]).shuffle(d.random)
		for _, u := range strata[stratum] {
			u.arm = int32(order[dealt%len(order)])
			dealt++
		}
	}
}

func (d *dealer) dealBlocks(ctx context.Context, strata [][]*unit) error {
	for _, stratum := range strata {
		if err := d.deal(ctx, stratum); err != nil {
			return err
		}
	}
	return nil
}

// deal shuffles each even block once, since any order of it balances. The uneven ones are shuffled
// together several times, and the draw with the least imbalance is kept.
func (d *dealer) deal(ctx context.Context, stratum []*unit) error {
	var uneven []block
	for _, b := range cut(stratum, len(d.totals), d.random) {
		if b.isEven() {
			b.shuffle(d.random)
			d.assign(b)
		} else {
			uneven = append(uneven, b)
		}
	}
	var best []*unit
	least := math.MaxInt
	for range draws {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, b := range uneven {
			b.shuffle(d.random)
		}
		if imbalance := d.imbalance(uneven); imbalance < least {
			best, least = slices.Concat(uneven...), imbalance
		}
	}
	for b := range slices.Chunk(best, len(d.totals)) {
		d.assign(b)
	}
	return nil
}

func (d *dealer) assign(b block) {
	for arm, u := range b {
		u.arm = int32(arm)
		for _, follower := range u.followers {
			follower.arm = u.arm
		}
		d.totals[arm].add(u.Total)
	}
}

// imbalance adds two gaps between the arms: the one within these blocks, and the one in the whole trial
// so far. The second lets this stratum make up for an imbalance that earlier ones could not avoid.
func (d *dealer) imbalance(blocks []block) int {
	within, overall := make([]Total, len(d.totals)), slices.Clone(d.totals)
	for _, b := range blocks {
		for arm, u := range b {
			within[arm].add(u.Total)
			overall[arm].add(u.Total)
		}
	}
	a, b := Gap(within), Gap(overall)
	// The sum of the gaps as shares of everyone, in integers so that every machine draws alike.
	return (a.People+b.People)*max(1, d.everyone.Subgroups) + (a.Subgroups+b.Subgroups)*d.everyone.People
}

// Gap is the difference between the largest arm and the smallest, in each measure.
func Gap(arms []Total) Total {
	gap := func(measure func(Total) int) int {
		order := func(a, b Total) int { return cmp.Compare(measure(a), measure(b)) }
		return measure(slices.MaxFunc(arms, order)) - measure(slices.MinFunc(arms, order))
	}
	return Total{People: gap(peopleOf), Clusters: gap(func(t Total) int { return t.Clusters }), Subgroups: gap(subgroupsOf)}
}
