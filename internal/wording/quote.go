package wording

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// longestShown is how many letters of a user's text a message gives.
const longestShown = 60

// Quote shows users' text in a message: quoted, with control characters escaped, and cut if long.
func Quote(text string) string {
	if letters := []rune(text); len(letters) > longestShown {
		text = string(letters[:longestShown]) + "…"
	}
	return strconv.Quote(text)
}

// Names lists the choices that a user has, such as a table's columns: quoted, and at most a dozen.
func Names(names []string) string {
	const most = 12
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = Quote(names[i])
	}
	if len(names) > most {
		return strings.Join(quoted, ", ") + " and " + Number(len(names)-most) + " more"
	}
	return And(quoted)
}

var plainLabel = regexp.MustCompile(`^[\pL\pN_.,=/-]+$`)

// Label shows an ID or a name in a message, in quotes only if it needs them.
func Label(label string) string {
	if plainLabel.MatchString(label) && utf8.RuneCountInString(label) <= longestShown {
		return label
	}
	return Quote(label)
}

// QuotedExamples lists the first few labels, in quotes, and counts the rest.
func QuotedExamples(labels []string) string {
	var quoted []string
	for _, label := range labels[:min(len(labels), 5)] {
		quoted = append(quoted, Quote(label))
	}
	return Examples(quoted, len(labels))
}

// PairExamples lists the first few pairs of look-alikes, and counts the rest.
func PairExamples(pairs [][2]string) string {
	var examples []string
	for _, pair := range pairs[:min(len(pairs), 3)] {
		examples = append(examples, Quote(pair[0])+" beside "+Quote(pair[1]))
	}
	return Examples(examples, len(pairs))
}
