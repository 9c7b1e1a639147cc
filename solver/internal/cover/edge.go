package cover

// Edge is covered when any of its members is chosen.
type Edge struct {
	Members [3]Item // ascending
	Weight  int32
}

// NewEdge puts the members, of which any may be None, in order.
func NewEdge(a, b, c Item, weight int32) Edge {
	low, high := min(a, b, c), max(a, b, c)
	return Edge{[3]Item{low, a ^ b ^ c ^ low ^ high, high}, weight}
}

// Items returns the members that are not None.
func (e *Edge) Items() []Item {
	switch {
	case e.Members[2] != None:
		return e.Members[:]
	case e.Members[1] != None:
		return e.Members[:2]
	}
	return e.Members[:1]
}

// Has reports whether v is a member.
func (e *Edge) Has(v Item) bool {
	return e.Members[0] == v || e.Members[1] == v || e.Members[2] == v
}

// swap returns the members with one of them replaced by an outsider.
func (e *Edge) swap(member, outsider Item) [3]Item {
	m := e.Members
	for k := range m {
		if m[k] == member {
			m[k] = outsider
		}
	}
	return NewEdge(m[0], m[1], m[2], 0).Members
}

// tail orders edges that have the same first member.
func (e Edge) tail() int64 { return int64(e.Members[1])<<32 | int64(e.Members[2]) }
