package config

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// Keys lists the settings of a command: its flags, and those that it inherits.
func Keys(cmd *cobra.Command) []string {
	var keys []string
	for _, flags := range []*pflag.FlagSet{cmd.LocalFlags(), cmd.InheritedFlags()} {
		flags.VisitAll(func(flag *pflag.Flag) {
			if isSetting(flag) {
				keys = append(keys, flag.Name)
			}
		})
	}
	return keys
}

func (s *Settings) checkKeys(root *cobra.Command) error {
	sections, sectionNames := map[string][]string{}, []string{Instruments}
	var flags []string
	for _, cmd := range root.Commands() {
		sections[cmd.Name()] = Keys(cmd)
		sectionNames = append(sectionNames, cmd.Name())
		flags = append(flags, sections[cmd.Name()]...)
	}
	keys := s.file.AllKeys()
	slices.Sort(keys)
	for _, key := range keys {
		first, rest, nested := strings.Cut(key, keyDelimiter)
		inner, _, _ := strings.Cut(rest, keyDelimiter)
		known, isCommand := sections[first]
		switch {
		case first == Instruments, !nested && slices.Contains(flags, key), isCommand && slices.Contains(known, rest):
		case isCommand && !nested && s.file.Get(key) == nil:
		case isCommand && nested && !slices.Contains(known, inner):
			return fmt.Errorf("%s has an unknown key %q under %s: did you mean %s?", s.File, inner, first, wording.Nearest(inner, known))
		case isCommand && !nested:
			return fmt.Errorf("%s: %s is a command, so it takes indented keys, not a value", s.File, first)
		case isCommand, slices.Contains(flags, first):
			return fmt.Errorf("%s: %s takes a value or a list, written as on the command line, not indented keys", s.File, first)
		default:
			return fmt.Errorf("%s has an unknown key %q: did you mean %s?", s.File, first, wording.Nearest(first, append(flags, sectionNames...)))
		}
	}
	return nil
}

// ExplainFlagError rewords what the flag parser refused, as a usage mistake.
func ExplainFlagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		name := unknown.GetSpecifiedName()
		return usage.Errorf("%s has no flag --%s: did you mean --%s?", cmd.CommandPath(), name, wording.Nearest(name, Keys(cmd)))
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return usage.Mark(badValue("--"+invalid.GetFlag().Name, invalid.GetFlag(), invalid.GetValue(), invalid.Unwrap()))
	}
	return usage.Errorf("%w: see %s --help", err, cmd.CommandPath())
}

func badValue(place string, flag *pflag.Flag, value string, err error) error {
	switch kind := flag.Value.Type(); {
	case errors.Is(err, strconv.ErrRange):
		err = errors.New("that number is too large")
	case strings.HasPrefix(kind, "int"):
		err = errors.New("give a whole number")
	case strings.HasPrefix(kind, "float"):
		err = errors.New("give a number")
	case kind == "bool":
		err = errors.New("give true or false")
	case kind == "duration":
		err = errors.New("give a time with its unit, such as 30s or 5m")
	}
	return fmt.Errorf("%s cannot be %q: %w", place, value, err)
}
