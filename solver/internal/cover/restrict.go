package cover

import "ssmpq/solver/internal/unionfind"

// Fate is what has been decided about an item.
type Fate uint8

// An item is undecided, chosen or refused.
const (
	Open Fate = iota
	In
	Out
)

// Restrict returns the problem that is left for the open items: without the edges that chosen
// items cover, and with refused items struck from the others.
func (in *Instance) Restrict(fates []Fate) *Instance {
	renamed := make([]Item, in.Len())
	labels, cost := make([]Label, 0, in.Len()), make([]int32, 0, in.Len())
	for v, fate := range fates {
		renamed[v] = None
		if fate == Open {
			renamed[v] = Item(len(labels))
			labels, cost = append(labels, in.Labels[v]), append(cost, in.Cost[v])
		}
	}
	if len(labels) == in.Len() {
		return in
	}
	edges := make([]Edge, 0, len(in.Edges))
	var places []Usage
	for i := range in.Edges {
		left, n, covered := Edge{[3]Item{None, None, None}, in.Edges[i].Weight}, 0, false
		for _, v := range in.Edges[i].Items() {
			covered = covered || fates[v] == In
			if fates[v] == Open {
				left.Members[n] = renamed[v]
				n++
			}
		}
		if n > 0 && !covered {
			edges = append(edges, left)
			if in.Places != nil {
				places = append(places, in.Places[i])
			}
		}
	}
	left := assemble(labels, cost, edges)
	left.Staff = in.Staff
	return left.WithPlaces(edges, places)
}

// Keep refuses every item that is not wanted.
func (in *Instance) Keep(wanted func(Item) bool) *Instance {
	fates := make([]Fate, in.Len())
	for v := range fates {
		if !wanted(Item(v)) {
			fates[v] = Out
		}
	}
	return in.Restrict(fates)
}

// Split returns the parts that share no edge, in order of their first items.
func (in *Instance) Split() []Instance {
	partOf, sizes := in.connect()
	if len(sizes) == 1 {
		return []Instance{*in}
	}
	parts := in.carve(sizes)
	renamed := make([]Item, in.Len())
	for v, p := range partOf {
		part := &parts[p]
		renamed[v] = Item(part.Len())
		part.Labels = append(part.Labels, in.Labels[v])
		part.Cost = append(part.Cost, in.Cost[v])
		part.Reach = append(part.Reach, in.Reach[v])
	}
	moved := make([]int32, len(in.Edges))
	for i, e := range in.Edges {
		part := &parts[partOf[e.Members[0]]]
		for k, v := range e.Items() {
			e.Members[k] = renamed[v]
		}
		moved[i] = int32(len(part.Edges))
		part.Edges = append(part.Edges, e)
		if in.Places != nil {
			part.Places = append(part.Places, in.Places[i])
		}
	}
	for v, p := range partOf {
		part := &parts[p]
		for _, i := range in.EdgesOf(Item(v)) {
			part.incident = append(part.incident, moved[i])
		}
		part.start = append(part.start, int32(len(part.incident)))
	}
	return parts
}

type partSize struct{ items, edges, incidences int }

// connect numbers the connected parts and measures them.
func (in *Instance) connect() (partOf []int32, sizes []partSize) {
	sets := unionfind.New(in.Len())
	for i := range in.Edges {
		members := in.Edges[i].Items()
		for _, v := range members[1:] {
			sets.Join(int32(members[0]), int32(v))
		}
	}
	partOf = make([]int32, in.Len())
	for v := range partOf {
		if first := sets.First(int32(v)); int(first) == v {
			partOf[v], sizes = int32(len(sizes)), append(sizes, partSize{})
		} else {
			partOf[v] = partOf[first]
		}
		sizes[partOf[v]].items++
		sizes[partOf[v]].incidences += len(in.EdgesOf(Item(v)))
	}
	for i := range in.Edges {
		sizes[partOf[in.Edges[i].Members[0]]].edges++
	}
	return partOf, sizes
}

// carve makes empty parts whose slices share a few arrays, as there may be a million of them.
func (in *Instance) carve(sizes []partSize) []Instance {
	labels, edges := make([]Label, in.Len()), make([]Edge, len(in.Edges))
	numbers := make([]int32, 3*in.Len()+len(sizes)+len(in.incident))
	parts := make([]Instance, len(sizes))
	for p, size := range sizes {
		parts[p] = Instance{
			Labels: cut(&labels, size.items), Edges: cut(&edges, size.edges),
			Cost: cut(&numbers, size.items), Reach: cut(&numbers, size.items),
			start: cut(&numbers, size.items+1)[:1], incident: cut(&numbers, size.incidences),
			Staff: in.Staff,
		}
	}
	return parts
}

// cut takes room for n elements off the front of a store.
func cut[T any](store *[]T, n int) []T {
	room := (*store)[:0:n]
	*store = (*store)[n:]
	return room
}
