package grid

import (
	"errors"
	"slices"
	"strings"
)

// A Format is a way to print a table. *Format is a pflag.Value, and the zero Format is Boxed.
type Format int

// The formats, which the --format flag calls table, csv, json and markdown.
const (
	Boxed Format = iota
	CSV
	JSON
	Markdown
)

var formatNames = []string{"table", "csv", "json", "markdown"}

// FormatNames lists the values that Set accepts.
func FormatNames() []string { return slices.Clone(formatNames) }

func (f Format) String() string { return formatNames[f] }

// Type names the flag's value in help.
func (*Format) Type() string { return "format" }

// Set chooses the format by name.
func (f *Format) Set(name string) error {
	i := slices.Index(formatNames, strings.ToLower(name))
	if i < 0 {
		return errors.New("choose table, csv, json or markdown")
	}
	*f = Format(i)
	return nil
}

// ForPeople reports whether the format is read by people, so that prose may stand beside it.
func (f Format) ForPeople() bool { return f == Boxed || f == Markdown }
