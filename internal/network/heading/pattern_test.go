package heading

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"ssmpq/internal/network/label"
)

// FuzzMatches checks column patterns against regular expressions.
func FuzzMatches(f *testing.F) {
	for _, seed := range [][2]string{{"friend*", "Friend 1"}, {"f?", "f10"}, {"*_w1", "a_w1_w1"}, {"q[1]*", "Q[1] Ève"}, {"a*b*c", "abcb"}} {
		f.Add(seed[0], seed[1])
	}
	f.Fuzz(func(t *testing.T, pattern, name string) {
		if !utf8.ValidString(pattern) || !utf8.ValidString(name) {
			return
		}
		expression := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(strings.ToLower(label.Tidy(pattern))))
		if want := regexp.MustCompile("(?s)^" + expression + "$").MatchString(strings.ToLower(label.Tidy(name))); Matches(pattern, name) != want {
			t.Fatalf("Matches(%q, %q) is not %v", pattern, name, want)
		}
	})
}
