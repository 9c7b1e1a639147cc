// Package notice is what a step has to say beside its tables. A [Notice] is a value: it is raised in one place,
// names settings rather than flags or arguments, and is worded by the [Host] that shows it.
package notice

import (
	"slices"

	"ssmpq/internal/wording"
)

// Code names a kind of notice, such as "unused-waves". Tests and programs go by it, since wording may change.
type Code string

// Notice is a warning, that the result may be wrong, or a note of something that is only worth knowing.
type Notice struct {
	Code      Code
	IsWarning bool
	Facts     Text // what was found, in whole sentences
	Remedy    Text // what to do about it; may be empty
}

// Warning makes a warning. The format is that of [Textf].
func Warning(code Code, format string, args ...any) Notice {
	return Notice{Code: code, IsWarning: true, Facts: Textf(format, args...)}
}

// Note makes a note.
func Note(code Code, format string, args ...any) Notice {
	return Notice{Code: code, Facts: Textf(format, args...)}
}

// Advise gives the notice its remedy.
func (n Notice) Advise(format string, args ...any) Notice {
	n.Remedy = Textf(format, args...)
	return n
}

// Text is the facts and then the remedy.
func (n Notice) Text() Text { return Join(" ", n.Facts, n.Remedy) }

// String words the notice for the command.
func (n Notice) String() string { return n.Text().String() }

// List is the notices of a step, in the order in which they were raised.
type List []Notice

// Add appends the notices that the list does not have yet. It skips the zero Notice.
func (l *List) Add(notices ...Notice) {
	for _, n := range notices {
		if n != (Notice{}) && !slices.Contains(*l, n) {
			*l = append(slices.Clip(*l), n) // lists are shared between the results of one planner
		}
	}
}

// Has reports whether a notice of this kind was raised.
func (l List) Has(code Code) bool {
	return slices.ContainsFunc(l, func(n Notice) bool { return n.Code == code })
}

// Warnings leaves out the notes.
func (l List) Warnings() List {
	return slices.DeleteFunc(slices.Clone(l), func(n Notice) bool { return !n.IsWarning })
}

// Notes leaves out the warnings.
func (l List) Notes() List {
	return slices.DeleteFunc(slices.Clone(l), func(n Notice) bool { return n.IsWarning })
}

// In words each notice for a host.
func (l List) In(host Host) (lines []string) {
	for _, n := range l {
		lines = append(lines, n.Text().In(host))
	}
	return lines
}

// Strings words each notice for the command.
func (l List) Strings() []string { return l.In(Command) }

// Recorded makes warnings of sentences that are already worded, such as those stored with a plan.
func Recorded(warnings ...string) (l List) {
	for _, warning := range warnings {
		l.Add(Warning("recorded", "%s", warning))
	}
	return l
}

// Refuse is what the setting strict makes of a list: an error that gives its warnings, or nil if it has none.
func (l List) Refuse() error {
	var texts []Text
	for _, n := range l.Warnings() {
		texts = append(texts, n.Text())
	}
	if texts == nil {
		return nil
	}
	return Errorf("{{strict}} allows no warning, so nothing was written. There %s %s:\n%s",
		wording.Pick(len(texts), "is", "are"), wording.Number(len(texts)), Join("\n", texts...))
}
