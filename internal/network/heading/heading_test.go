package heading

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestThePatternFindsEveryDoubtfulName(t *testing.T) {
	pattern := regexp.MustCompile(Pattern())
	for _, word := range slices.Concat(weightNames, tallyNames, waveNames, groupNames) {
		for _, name := range []string{word, strings.ToUpper(word), "_" + word + " ", word[:1] + "." + word[1:], word + "_id", "my_" + word} {
			if (MayWeigh(name) || IsWave(name) || IsGroup(name)) && !pattern.MatchString(name) {
				t.Errorf("the pattern misses %q", name)
			}
		}
	}
	for _, name := range []string{"src", "dst", "comment"} {
		if pattern.MatchString(name) {
			t.Errorf("the pattern finds %q", name)
		}
	}
}
