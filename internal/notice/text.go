package notice

import (
	"crypto/rand"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Text is a message that names settings, which each host spells in its own way.
type Text struct{ marked string }

// mark stands on each side of a setting within a Text. It is random, so that no user's text can pass for it.
var mark = "\x1f" + rand.Text()

var placeholder = regexp.MustCompile(`\{\{([a-z][a-z-]*(?:=.*?)?)\}\}([^}]|$)`)

// Textf is fmt.Sprintf with two additions. In the format, {{budget}} names a setting, and {{budget=%d}} names it
// with a value, which the host will quote. An argument may be a Text or an error, and keeps its own settings.
func Textf(format string, args ...any) Text {
	if false {
		_ = fmt.Errorf(format, args...) // so that go vet checks the callers' verbs
	}
	nested := slices.Clone(args)
	for i, arg := range nested {
		switch arg := arg.(type) {
		case Text:
			nested[i] = arg.marked
		case error:
			nested[i] = TextOf(arg).marked
		}
	}
	marked := placeholder.ReplaceAllString(strings.ReplaceAll(format, "%w", "%v"), mark+"${1}"+mark+"${2}")
	return Text{fmt.Sprintf(marked, nested...)}
}

// Setting names a setting that is only known when the program runs.
func Setting(name string) Text { return Text{mark + name + mark} }

// Join puts texts together, and skips the empty ones.
func Join(separator string, texts ...Text) Text {
	var parts []string
	for _, text := range texts {
		if !text.IsZero() {
			parts = append(parts, text.marked)
		}
	}
	return Text{strings.Join(parts, separator)}
}

// IsZero reports whether there is nothing to say.
func (t Text) IsZero() bool { return t.marked == "" }

// In words the text for a host.
func (t Text) In(host Host) string {
	parts := strings.Split(t.marked, mark)
	for i := 1; i < len(parts); i += 2 {
		name, value, hasValue := strings.Cut(parts[i], "=")
		parts[i] = host(Mention{Setting: name, Value: value, HasValue: hasValue})
	}
	return strings.Join(parts, "")
}

// String words the text for the command.
func (t Text) String() string { return t.In(Command) }
