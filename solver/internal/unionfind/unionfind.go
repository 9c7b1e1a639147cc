// Package unionfind keeps track of disjoint sets as they are joined.
package unionfind

// Sets is a union-find structure in which each set is known by its lowest element.
type Sets []int32

// New puts each of 0..n-1 in a set of its own.
func New(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// First returns the lowest element of the set that holds a.
func (s Sets) First(a int32) int32 {
	for s[a] != a {
		s[a] = s[s[a]]
		a = s[a]
	}
	return a
}

// Join merges the sets of a and b.
func (s Sets) Join(a, b int32) {
	a, b = s.First(a), s.First(b)
	s[max(a, b)] = min(a, b)
}
