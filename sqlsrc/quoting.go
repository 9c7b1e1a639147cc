package sqlsrc

import (
	"regexp"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording"
)

var (
	plainLabel = regexp.MustCompile(`^[\pL\pN_.,=/-]{1,60}$`)
	plainName  = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)
)

// shown is a label for a message, in quotes only if it needs them.
func shown(label string) string {
	if plainLabel.MatchString(label) {
		return label
	}
	return wording.Quote(label)
}

func quotedExamples(labels []string) string {
	var quoted []string
	for _, label := range labels[:min(len(labels), 5)] {
		quoted = append(quoted, wording.Quote(label))
	}
	return wording.Examples(quoted, len(labels))
}

func pairExamples(pairs [][2]string) string {
	var examples []string
	for _, pair := range pairs[:min(len(pairs), 3)] {
		examples = append(examples, wording.Quote(pair[0])+" beside "+wording.Quote(pair[1]))
	}
	return wording.Examples(examples, len(pairs))
}

// sqlWord is a column's name for a condition that a message suggests.
func sqlWord(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return duck.Ident(name)
}
