package plan

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"ssmpq/internal/network/label"
)

// Value reads and writes one setting as text. It is also a pflag.Value, whose Type names it in help.
type Value interface {
	Set(text string) error
	String() string
	Type() string
}

// IsWhole reports whether the setting is a whole number, which JSON and SQL write without quotes.
func (s Setting) IsWhole() bool { return s.Value.Type() == "int" }

// IsSwitch reports whether the setting is true or false.
func (s Setting) IsSwitch() bool { return s.Value.Type() == "bool" }

type text string

func (t *text) Set(value string) error {
	*t = text(strings.Clone(value)) // a SQL function's argument lies in DuckDB's memory
	return nil
}

func (t *text) String() string { return string(*t) }
func (*text) Type() string     { return "string" }

type integer[T int | int64] struct{ value *T }

func whole[T int | int64](value *T) Value { return integer[T]{value} }

// Set takes 90.0 too, which is how R and pandas pass a number.
func (i integer[T]) Set(value string) error {
	if digits, isWhole := label.Whole(value); isWhole {
		value = digits
	}
	number, err := strconv.ParseInt(value, 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return fmt.Errorf("give a whole number: %w", strconv.ErrRange)
	} else if err != nil {
		return errors.New("give a whole number")
	}
	*i.value = T(number)
	return nil
}

func (i integer[T]) String() string { return strconv.FormatInt(int64(*i.value), 10) }
func (integer[T]) Type() string     { return "int" }

type boolean bool

func (b *boolean) Set(value string) error {
	parsed, err := strconv.ParseBool(value)
	*b = boolean(parsed)
	return err
}

func (b *boolean) String() string { return strconv.FormatBool(bool(*b)) }
func (*boolean) Type() string     { return "bool" }

type duration time.Duration

func (d *duration) Set(value string) error {
	parsed, err := time.ParseDuration(value)
	*d = duration(parsed)
	return err
}

func (d *duration) String() string {
	if *d == 0 {
		return "0"
	}
	return time.Duration(*d).String()
}

func (*duration) Type() string { return "duration" }

// list is values with commas between them, and quotes around any that holds one. Each Set adds to it.
type list []string

func (l *list) Set(value string) error {
	if value == "" {
		return nil
	}
	items, err := csv.NewReader(strings.NewReader(value)).Read()
	*l = append(*l, items...)
	return err
}

func (l *list) String() string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{*l}) // a Builder cannot fail
	return strings.TrimSuffix(line.String(), "\n")
}

func (*list) Type() string { return "stringSlice" }

// either is a choice of two words, of which the second means true.
type either struct {
	value   *bool
	off, on string
}

func (e either) Set(word string) error {
	word = strings.ToLower(strings.TrimSpace(word))
	if word != e.off && word != e.on {
		return fmt.Errorf("give %s or %s", e.off, e.on)
	}
	*e.value = word == e.on
	return nil
}

func (e either) String() string {
	if *e.value {
		return e.on
	}
	return e.off
}

func (e either) Type() string { return e.off + "|" + e.on }
