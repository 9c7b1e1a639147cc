package heading

import (
	"strings"

	"ssmpq/internal/network/label"
)

// Matches compares a column's name, in any letter case, with a pattern in which * stands for
// any text and ? for one character.
func Matches(pattern, name string) bool {
	p, n := []rune(strings.ToLower(label.Tidy(pattern))), []rune(strings.ToLower(label.Tidy(name)))
	i, j, star, resume := 0, 0, -1, 0
	for j < len(n) {
		switch {
		case i < len(p) && p[i] == '*':
			star, resume, i = i, j, i+1
		case i < len(p) && (p[i] == '?' || p[i] == n[j]):
			i, j = i+1, j+1
		case star >= 0:
			resume++
			i, j = star+1, resume
		default:
			return false
		}
	}
	return strings.Trim(string(p[i:]), "*") == ""
}
