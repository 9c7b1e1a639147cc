package exact

import (
	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/heap"
)

// divide halves a connected instance until each piece can be eliminated in so many cells for each
// of its edges. It returns the number of each item's piece.
func (s *search) divide(in *cover.Instance, cellsPerEdge int64) []int32 {
	pieceOf, pieces := make([]int32, in.Len()), int32(0)
	for parts := []cover.Instance{*in}; len(parts) > 0 && !s.cancelled; {
		part := parts[len(parts)-1]
		parts = parts[:len(parts)-1]
		cells := min(cellsPerEdge*int64(len(part.Edges)), s.room/cellBytes)
		if part.Len() > fewItems && findSchedule(&part, cells, s.meter) == nil {
			inside := bisect(&part)
			for _, side := range [2]bool{true, false} {
				parts = append(parts, part.Keep(func(v cover.Item) bool { return inside[v] == side }).Split()...)
			}
			s.spend(256 * len(part.Edges))
			continue
		}
		pieces++
		for _, label := range part.Labels {
			v, _ := in.Find(label)
			pieceOf[v] = pieces
		}
	}
	return pieceOf
}

// pull is how strongly an item is tied to a growing region.
type pull struct {
	item  cover.Item
	share float64 // of the item's ties, that lead into the region
}

func (a pull) before(b pull) bool { return a.share > b.share || a.share == b.share && a.item < b.item }

// bisect grows a region, always by the item most tied to it, and returns it as it was when its
// border was thinnest for the sizes of the two sides. Neither has less than an eighth of the items.
func bisect(in *cover.Instance) (inside []bool) {
	inside = make([]bool, in.Len())
	ties, inward := make([]int64, in.Len()), make([]int64, in.Len())
	for i := range in.Edges {
		for _, v := range in.Edges[i].Items() {
			ties[v] += int64(len(in.Edges[i].Items()) - 1)
		}
	}
	var order []cover.Item
	var border int64
	size, thinnest := 0, 0.0
	for queue := heap.New([]pull{{}}, pull.before); len(order) < in.Len()*7/8; {
		v := queue.Pop().item
		if inside[v] {
			continue
		}
		inside[v], order, border = true, append(order, v), border+ties[v]-2*inward[v]
		for _, i := range in.EdgesOf(v) {
			for _, u := range in.Edges[i].Items() {
				if !inside[u] {
					inward[u]++
					queue.Push(pull{u, float64(inward[u]) / float64(ties[u])})
				}
			}
		}
		thickness := float64(border) / float64(len(order)*(in.Len()-len(order)))
		if len(order) > in.Len()/8 && (size == 0 || thickness < thinnest) {
			size, thinnest = len(order), thickness
		}
	}
	for _, v := range order[size:] {
		inside[v] = false
	}
	return inside
}
