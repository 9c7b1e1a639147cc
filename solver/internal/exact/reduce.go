package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// reduction settles the items that the price decides. One that loses more than the slack even if
// it alone covers its edges is out; one that earns more than the slack from the edges that nobody
// else can cover is in. Each decision can force others.
type reduction struct {
	*search
	in          *cover.Instance
	fates       []cover.Fate
	most, least []int32 // bounds on what each open item adds
	open        []uint8 // each edge's open members; 0 once it is covered
	forced      cover.Score
	chosen      []cover.Label
	missed      usage // the places in edges whose members are all refused
	pending     []cover.Item
}

// reduce applies the given fates, which may be nil, and all that follow from them. It returns what
// was chosen and the connected parts that are left.
func (s *search) reduce(in *cover.Instance, given []cover.Fate) (point, []cover.Instance) {
	r := &reduction{search: s}
	for pass := 0; ; pass++ {
		r.start(in)
		for v, fate := range given {
			r.settle(cover.Item(v), fate)
		}
		r.propagate()
		r.missed = r.missed.Plus(in.PlacesMissed(func(v cover.Item) bool { return r.fates[v] == cover.Out }))
		in = in.Restrict(r.fates)
		given = replaceable(in)
		if given == nil || pass == 3 {
			s.spend(24 * len(in.Edges))
			return point{r.forced, union(&picks{labels: r.chosen}, leaving(r.missed))}, in.Split()
		}
	}
}

// replaceable returns the fates of Subset Pruning, or nil if it drops nobody.
func replaceable(in *cover.Instance) []cover.Fate {
	var fates []cover.Fate
	for v := range cover.Item(in.Len()) {
		if in.Replaceable(v) {
			if fates == nil {
				fates = make([]cover.Fate, in.Len())
			}
			fates[v] = cover.Out
		}
	}
	return fates
}

func (r *reduction) start(in *cover.Instance) {
	r.in, r.fates, r.open = in, make([]cover.Fate, in.Len()), make([]uint8, len(in.Edges))
	r.most, r.least = slices.Clone(in.Reach), make([]int32, in.Len())
	for i := range in.Edges {
		members := in.Edges[i].Items()
		r.open[i] = uint8(len(members))
		if len(members) == 1 {
			r.least[members[0]] += in.Edges[i].Weight
		}
	}
	r.spend(512 + 32*in.Len() + 48*len(in.Edges) + 128*len(in.Places))
}

// propagate settles every item that it can, and then those that this decides in turn.
func (r *reduction) propagate() {
	for v := cover.Item(r.in.Len()) - 1; v >= 0; v-- {
		for r.pending = append(r.pending, v); len(r.pending) > 0; {
			u := r.pending[len(r.pending)-1]
			r.pending = r.pending[:len(r.pending)-1]
			r.settle(u, r.verdict(u))
		}
	}
}

// verdict returns the fate that an item has in every choice within the slack, or Open.
func (r *reduction) verdict(v cover.Item) cover.Fate {
	switch {
	case r.price.Worth(r.most[v], r.in.Cost[v]) < -r.slack:
		return cover.Out
	case r.price.Worth(r.least[v], r.in.Cost[v]) > r.slack:
		return cover.In
	}
	return cover.Open
}

func (r *reduction) settle(v cover.Item, fate cover.Fate) {
	if fate == cover.Open || r.fates[v] != cover.Open {
		return
	}
	r.fates[v] = fate
	if fate == cover.In {
		r.forced = r.forced.Plus(cover.Score{Spend: int64(r.in.Cost[v]), Gain: int64(r.most[v])})
		r.chosen = append(r.chosen, r.in.Labels[v])
	}
	for _, i := range r.in.EdgesOf(v) {
		if r.open[i] > 0 {
			r.leave(i, fate)
		}
	}
}

// leave tells the open members of an edge that a fellow has been settled.
func (r *reduction) leave(i int32, fate cover.Fate) {
	r.open[i]--
	if fate == cover.In {
		r.open[i] = 0
	} else if r.open[i] != 1 {
		return
	}
	edge := &r.in.Edges[i]
	for _, u := range edge.Items() {
		if r.fates[u] != cover.Open {
			continue
		}
		if fate == cover.In {
			r.most[u] -= edge.Weight
		} else {
			r.least[u] += edge.Weight
		}
		if r.verdict(u) != cover.Open {
			r.pending = append(r.pending, u)
		}
	}
}
