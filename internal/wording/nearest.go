package wording

import "strings"

// Nearest is the choice that takes the fewest edits to reach from a mistyped word.
func Nearest(word string, choices []string) string {
	best, least := "", -1
	for _, choice := range choices {
		if d := editDistance([]rune(strings.ToLower(word)), []rune(strings.ToLower(choice))); least < 0 || d < least {
			best, least = choice, d
		}
	}
	return best
}

// editDistance counts insertions and deletions, so that a word is near its own beginning.
func editDistance(a, b []rune) int {
	common := make([]int, len(b)+1)
	for _, x := range a {
		diagonal := 0
		for j, y := range b {
			longest := max(common[j], common[j+1])
			if x == y {
				longest = diagonal + 1
			}
			diagonal, common[j+1] = common[j+1], longest
		}
	}
	return len(a) + len(b) - 2*common[len(b)]
}
