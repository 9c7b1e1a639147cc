package label

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// SortTimes sorts labels whose spelling shows their order, such as pre and post, or W1, W2 and W10.
// It reports whether it does, and otherwise leaves them as they are.
func SortTimes(times []string) bool {
	return len(times) > 0 && (SortBy(times, stageOf) || SortBy(times, numberWithin(times[0])))
}

// DoubtCodedTimes judges the value labels of coded times, given in the order of their codes. Stata's encode
// and R's factor number labels by the alphabet, which puts post before pre. Such codes are wrong if the labels
// show another order, and doubtful if they show none. Codes that someone chose are at most doubtful.
func DoubtCodedTimes(labels []string) (wrong, doubtful bool) {
	inAnyCase := func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) }
	byAlphabet := len(labels) > 1 && (slices.IsSorted(labels) || slices.IsSortedFunc(labels, inAnyCase))
	ordered := slices.Clone(labels)
	if !SortTimes(ordered) {
		return false, byAlphabet
	}
	differ := !slices.Equal(ordered, labels)
	return differ && byAlphabet, differ && !byAlphabet
}

// SortBy sorts the times if every one has a rank.
func SortBy(times []string, rank func(string) (float64, bool)) bool {
	ranks := map[string]float64{}
	for _, time := range times {
		value, ok := rank(time)
		if !ok {
			return false
		}
		ranks[time] = value
	}
	slices.SortFunc(times, func(a, b string) int { return cmp.Or(cmp.Compare(ranks[a], ranks[b]), cmp.Compare(a, b)) })
	return true
}

// stageOf ranks the usual names of a trial's stages.
func stageOf(time string) (float64, bool) {
	stages := []string{"baseline", "pre", "pretest", "before", "mid", "during", "post", "posttest", "after", "endline", "followup"}
	at := slices.Index(stages, strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(time)))
	return float64(at), at >= 0
}

var digitRun = regexp.MustCompile(`\d+`)

// numberWithin ranks labels that differ from the first in one number only, such as W1, W2 and W10.
func numberWithin(first string) func(string) (float64, bool) {
	return func(time string) (float64, bool) {
		value, _ := Number(digitRun.FindString(time))
		return value, len(digitRun.FindAllString(time, 2)) == 1 && digitRun.ReplaceAllString(time, "#") == digitRun.ReplaceAllString(first, "#")
	}
}
