package cover

// Decomposition is a Lagrangian decomposition (Guignard and Kim, 1987): a relaxation that is exact
// within the pieces of an instance. An edge that crosses between pieces has a multiplier y, from 0 to its
// weight w. It is replaced by an edge of weight y in each of those pieces, and w − y is counted as gained
// in any case. No choice has more profit than the pieces can earn apart, plus those remainders.
type Decomposition struct {
	Scale int64 // weights are multiplied by this, so that multipliers are whole

	in       *Instance
	inner    []Edge
	crossing []crossing
}

// crossing is an edge with members in more than one piece.
type crossing struct {
	parts              []Edge
	weight, multiplier int32
	drift              float64 // the recent excess of parts covered
}

// Decompose starts from the relaxation's multipliers, so its bound is no worse.
func (r *Relaxation) Decompose(pieceOf []int32) *Decomposition {
	s := &Decomposition{Scale: max(1, min(1<<12, 1<<29/r.in.Weight())), in: r.in}
	for i, e := range r.in.Edges {
		e.Weight *= int32(s.Scale)
		if parts := e.split(pieceOf); len(parts) == 1 {
			s.inner = append(s.inner, e)
		} else {
			multiplier := int32(float64(r.multipliers[i].amount*float64(s.Scale)) + 0.5)
			s.crossing = append(s.crossing, crossing{parts: parts, weight: e.Weight, multiplier: multiplier})
		}
	}
	return s
}

// split returns an edge for each piece that has a member.
func (e *Edge) split(pieceOf []int32) []Edge {
	var parts []Edge
	for _, v := range e.Items() {
		part := e.Members
		for k, u := range e.Items() {
			if pieceOf[u] != pieceOf[v] {
				part[k] = None
			}
		}
		if edge := NewEdge(part[0], part[1], part[2], 0); edge.Members[0] == v {
			parts = append(parts, edge)
		}
	}
	return parts
}

// Pieces returns the instance in which no edge crosses, and the weight that is counted in any case.
func (s *Decomposition) Pieces() (pieces *Instance, kept int64) {
	edges := append(make([]Edge, 0, len(s.inner)+3*len(s.crossing)), s.inner...)
	for _, c := range s.crossing {
		kept += int64(c.weight - c.multiplier)
		for _, part := range c.parts {
			if c.multiplier > 0 {
				edges = append(edges, Edge{part.Members, c.multiplier})
			}
		}
	}
	return assemble(s.in.Labels, s.in.Cost, edges), kept
}

// Adjust raises the multiplier of an edge if the pieces' best choice covers no part of it, and lowers
// it if that covers several. The subgradient step is Polyak's, aimed at lowering the bound by drop.
func (s *Decomposition) Adjust(best []Label, drop float64) {
	chosen := s.in.Select(best).Chosen
	var norm float64
	for i := range s.crossing {
		c, excess := &s.crossing[i], -1.0
		for _, part := range c.parts {
			if first, last := part.Members[0], part.Items()[len(part.Items())-1]; chosen[first] || chosen[last] {
				excess++
			}
		}
		c.drift = float64(c.drift/2) + excess
		if c.drift > 0 && c.multiplier == 0 || c.drift < 0 && c.multiplier == c.weight {
			c.drift = 0
		}
		norm += float64(c.drift * c.drift)
	}
	for i := range s.crossing {
		c := &s.crossing[i]
		c.multiplier = int32(clamp(float64(c.multiplier)+0.5-c.drift*drop/max(norm, 1), float64(c.weight)))
	}
}
