package page

// fewest is the smallest group whose scores are shown.
const fewest = 5

// dagger stands for what is hidden.
const dagger = "†"

func tooFew(people int) bool { return people > 0 && people < fewest }

// hideParts says which parts of a known whole to hide: the small ones, and then the next smallest
// until subtracting the rest from the whole tells of no small group.
func hideParts(sizes []int) []bool {
	hidden, together := make([]bool, len(sizes)), 0
	for i, size := range sizes {
		if hidden[i] = tooFew(size); hidden[i] {
			together += size
		}
	}
	if !tooFew(together) {
		return hidden
	}
	next := -1
	for i, size := range sizes {
		if size >= fewest && (next < 0 || size < sizes[next]) {
			next = i
		}
	}
	if next >= 0 {
		hidden[next] = true
	}
	return hidden
}

// casesTell reports whether a count of cases would tell of fewer than five people, or of everyone.
func casesTell(cases, people int) bool {
	return people < fewest || tooFew(cases) || people-cases < fewest
}
