package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// entry is one cell of one bucket's table.
type entry struct {
	variable variable
	index    int32
}

// tracing is a front that was traced from an entry, kept for any later call with no more slack.
type tracing struct {
	front front
	slack int64
}

// entryOf returns the entry of x's table that the values in hand select.
func (e *elimination) entryOf(x variable) entry {
	at := entry{variable: x}
	for _, y := range slices.Backward(e.scopes[x]) {
		at.index = at.index*int32(e.values(y)) + e.chosen[y]
	}
	return at
}

// trace returns the front of the bucket of x and those below it, given the values in hand. The tables
// say exactly what each value of x loses, and its children may lose what is left of the slack.
func (e *elimination) trace(x variable, slack int64) front {
	b, at := &e.buckets[x], e.entryOf(x)
	if known, found := e.traced[at]; found && known.slack >= slack {
		return known.front
	}
	var f front
	for value, gain := range slices.Backward(e.gains(x)) {
		e.chosen[x] = int32(value)
		own := cover.Score{Spend: e.spendOf(x, value), Gain: gain}
		loss := b.table[at.index] - e.price.Profit(own)
		for _, child := range b.children {
			loss -= e.buckets[child].table[e.entryOf(child).index]
		}
		if loss > max(slack, 0) || f != nil && (slack == onlyBest || e.giveUp()) {
			continue
		}
		branch := front{{own, union(e.picksOf(x, value), leaving(e.placesMissed(b)))}}
		for _, child := range b.children {
			branch = e.both(branch, e.trace(child, slack-loss), slack-loss)
		}
		f = e.either(f, branch, slack)
	}
	if slack != onlyBest {
		if e.traced == nil {
			e.traced = map[entry]tracing{}
		}
		e.traced[at] = tracing{f, slack}
		e.hold((len(f) + 1) * pointBytes)
	}
	e.spend(256*e.values(x) + 8*len(b.edges))
	return f
}

// gains returns, for each value of x, the weight covered in its own bucket.
func (e *elimination) gains(x variable) []int64 {
	gains := make([]int64, e.values(x))
	gains[0] = e.buckets[x].weight
	for _, edge := range e.buckets[x].edges {
		missedFrom, covered := int32(0), false
		for _, v := range edge.Items() {
			if p := e.places[v]; p.variable == x {
				missedFrom = max(missedFrom, p.value)
			} else if e.chosen[p.variable] < p.value {
				covered = true
			}
		}
		if !covered {
			gains[missedFrom] -= int64(edge.Weight)
		}
	}
	sumAlong(gains, 1, len(gains))
	return gains
}

// placesMissed adds up the places in those edges of a bucket that the values in hand do not cover.
func (e *elimination) placesMissed(b *bucket) (missed usage) {
	taken := func(v cover.Item) bool { return e.chosen[e.places[v].variable] < e.places[v].value }
	for i, places := range b.places {
		if !slices.ContainsFunc(b.edges[i].Items(), taken) {
			missed = missed.Plus(places)
		}
	}
	return missed
}

func (e *elimination) picksOf(x variable, value int) *picks {
	taken := e.chains[x][:len(e.chains[x])-value]
	if len(taken) == 0 {
		return nil
	}
	labels := make([]cover.Label, len(taken))
	for i, v := range taken {
		labels[i] = e.in.Labels[v]
	}
	return &picks{labels: labels}
}
