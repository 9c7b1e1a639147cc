package evidence

// tie is a nomination, between people who are numbered as they appear.
type tie struct{ from, to int }

// graph holds a sample's nominations.
type graph struct {
	numbers map[seat]int
	named   map[tie]bool
	friends []map[int]bool // in either direction
}

func newGraph() *graph { return &graph{numbers: map[seat]int{}, named: map[tie]bool{}} }

func (g *graph) number(s seat) int {
	number, seen := g.numbers[s]
	if !seen {
		number = len(g.friends)
		g.numbers[s] = number
		g.friends = append(g.friends, map[int]bool{})
	}
	return number
}

func (g *graph) add(from, to seat) tie {
	t := tie{g.number(from), g.number(to)}
	if t.from != t.to {
		g.named[t], g.friends[t.from][t.to], g.friends[t.to][t.from] = true, true, true
	}
	return t
}

func (g *graph) isReturned(t tie) bool { return g.named[tie{t.to, t.from}] }

// overlap is the share of the less popular end's other friends who are friends of both.
func (g *graph) overlap(t tie) float64 {
	fewer, more := g.friends[t.from], g.friends[t.to]
	if len(fewer) > len(more) {
		fewer, more = more, fewer
	}
	common := 0
	for friend := range fewer {
		if more[friend] {
			common++
		}
	}
	return share(common, len(fewer)-1)
}

// support scores how much a nomination looks like a friendship, from 0 to 2.
func (g *graph) support(t tie) float64 {
	if g.isReturned(t) {
		return 1 + g.overlap(t)
	}
	return g.overlap(t)
}

// density is the share of the pairs within connected parts that have a nomination, and the size of the
// part in which the average person is.
func (g *graph) density() (density, size float64) {
	seen := make([]bool, len(g.friends))
	ends, possible := 0, 0
	for start := range g.friends {
		if seen[start] {
			continue
		}
		seen[start] = true
		part := []int{start}
		for i := 0; i < len(part); i++ {
			ends += len(g.friends[part[i]])
			for friend := range g.friends[part[i]] {
				if !seen[friend] {
					seen[friend] = true
					part = append(part, friend)
				}
			}
		}
		possible += len(part) * (len(part) - 1)
	}
	return share(ends, possible), 1 + share(possible, len(g.friends))
}
