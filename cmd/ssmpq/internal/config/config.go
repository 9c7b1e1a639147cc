// Package config fills in the flags that the command line left out, from SSMPQ_* variables and
// then from a YAML file. Every flag is a key, at the top of the file or under its command's name.
package config

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"
	"go.yaml.in/yaml/v3"

	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

const (
	defaultFile = "config.yaml"
	// none is the value of --config that reads no file.
	none = "none"
	// Instruments is the one section that is no command's: the questionnaires, by score column.
	Instruments = "instruments"
)

// Source tells where a flag's value came from. A higher one beats a lower one.
type Source int

// The sources, weakest first.
const (
	Default Source = iota
	File
	Variable
	CommandLine
)

// Settings are the file and the variables behind one run.
type Settings struct {
	File    string // --config
	file    *viper.Viper
	typed   literalYAML
	sources map[string]Source

	fromFile, fromVariables []string // the settings that each changed
}

// Apply reads the file, refuses unknown keys, and sets the command's remaining flags.
// Flag.Changed stays true only for the command line.
func (s *Settings) Apply(cmd *cobra.Command) error {
	s.sources = map[string]Source{}
	named := cmp.Or(s.File, os.Getenv("SSMPQ_CONFIG"))
	if named == "" && ignoresFolder(cmd) {
		named = none
	}
	s.File = cmp.Or(named, defaultFile)
	err := s.read(named != "")
	if err == nil {
		err = s.checkKeys(cmd.Root())
	}
	if err != nil && named == "" {
		return fmt.Errorf("%w\nIf that file is another program's, add --config none", err)
	} else if err != nil {
		return err
	}
	if cmd.Name() == "survey" && s.file.IsSet(Instruments) {
		s.fromFile = append(s.fromFile, "the "+Instruments)
	}
	var failures error
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Changed {
			s.sources[flag.Name] = CommandLine
		} else if isSetting(flag) {
			failures = errors.Join(failures, s.fill(cmd.Name(), flag))
		}
	})
	return failures
}

// Source tells where a flag of the running command got its value.
func (s *Settings) Source(flag string) Source { return s.sources[flag] }

// KeepStronger settles two flags that exclude each other: the one set in the weaker place goes back
// to its default. In the file the second wins, so that a copy of the documented one need not lose a line.
func (s *Settings) KeepStronger(cmd *cobra.Command, first, second string) error {
	a, b := s.sources[first], s.sources[second]
	if min(a, b) == Default {
		return nil
	}
	if a == b && a > File {
		return usage.Errorf("--%s and --%s exclude each other: give one of them", first, second)
	}
	weaker := cmd.Flags().Lookup(first)
	if b < a {
		weaker = cmd.Flags().Lookup(second)
	}
	return weaker.Value.Set(weaker.DefValue)
}

// Decode hands a section of the file, if it has one, to a reader of its own. Unlike viper, it keeps
// the keys' letter case and lines.
func (s *Settings) Decode(section string, into yaml.Unmarshaler) error {
	for key, part := range s.typed.sections {
		if !strings.EqualFold(key, section) {
			continue
		}
		if err := part.Decode(into); err != nil {
			return fmt.Errorf("%s, %w", s.File, err)
		}
	}
	return nil
}

// ignoresFolder is true of the commands that must work wherever they are run.
func ignoresFolder(cmd *cobra.Command) bool {
	for cmd.HasParent() && cmd.Parent().HasParent() {
		cmd = cmd.Parent()
	}
	return !cmd.HasParent() || slices.Contains([]string{"demo", "help", "completion", cobra.ShellCompRequestCmd}, cmd.Name())
}

// Notes name the settings that did not come from the command line, since nothing else would show them.
func (s *Settings) Notes() (notes []string) {
	if len(s.fromFile) > 0 {
		notes = append(notes, fmt.Sprintf("using %s from %s (--config none ignores it).", wording.And(s.fromFile), s.File))
	}
	if len(s.fromVariables) > 0 {
		notes = append(notes, fmt.Sprintf("using %s from the environment.", wording.And(s.fromVariables)))
	}
	return notes
}

// read takes a missing file for an empty one, unless it was asked for by name.
func (s *Settings) read(named bool) error {
	s.file = viper.NewWithOptions(viper.KeyDelimiter(keyDelimiter), viper.WithDecoderRegistry(&s.typed))
	if s.File == none {
		return nil
	}
	s.file.SetConfigFile(s.File)
	s.file.SetConfigType("yaml")
	err := s.file.ReadInConfig()
	switch parse, malformed := errors.AsType[viper.ConfigParseError](err); {
	case malformed:
		return fmt.Errorf("cannot read the settings in %s (%w): it must be YAML, saved as UTF-8 and indented with spaces", s.File, parse.Unwrap())
	case errors.Is(err, fs.ErrNotExist) && named:
		return fmt.Errorf("there is no settings file %s: check --config", s.File)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot read the settings in %s: %w", s.File, err)
	}
	return nil
}

// keyDelimiter is not the usual dot, which a score's column may have in its name.
const keyDelimiter = "\x1f"

func isSetting(flag *pflag.Flag) bool {
	return !slices.Contains([]string{"help", "version", "config"}, flag.Name)
}

const ownKey = "own-key"

// KeepApart has some of a command's flags take a value only from under its own name in the file, since a key at the
// top, or a variable, means something else to another command.
func KeepApart(cmd *cobra.Command, flags ...string) {
	for _, name := range flags {
		cmd.Flags().Lookup(name).Annotations = map[string][]string{ownKey: {}}
	}
}

func (s *Settings) fill(command string, flag *pflag.Flag) error {
	variable := "SSMPQ_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
	keys := []string{command + keyDelimiter + flag.Name, flag.Name}
	if flag.Annotations[ownKey] != nil {
		keys = keys[:1]
	} else if value := os.Getenv(variable); value != "" {
		s.sources[flag.Name] = Variable
		return set(flag, value, variable, variable+"=", &s.fromVariables)
	}
	for _, key := range keys {
		if !s.file.IsSet(key) {
			continue
		}
		value := s.file.GetString(key)
		if _, isList := s.file.Get(key).([]any); isList {
			value = strings.Join(s.file.GetStringSlice(key), ",")
		}
		if value == "" {
			return nil
		}
		s.sources[flag.Name] = File
		return set(flag, value, s.File+": "+flag.Name, "--"+flag.Name+" ", &s.fromFile)
	}
	return nil
}

// set gives a flag its value and, unless that is its default, adds it to those that are to be told.
func set(flag *pflag.Flag, value, place, key string, told *[]string) error {
	if err := flag.Value.Set(value); err != nil {
		return badValue(place, flag, value, err)
	}
	if flag.Value.String() != flag.DefValue {
		*told = append(*told, key+wording.Label(value))
	}
	return nil
}
