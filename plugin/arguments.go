package plugin

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/label"
	"ssmpq/internal/plan"
	"ssmpq/sqlsrc"
)

// call is what one use of a function asks for.
type call struct {
	planning.Settings
	spec sqlsrc.Spec
}

func defaultCall() call { return call{Settings: planning.Defaults()} }

// argument is an optional argument of every function. It arrives as text, so that a wrong one is
// refused by name, where DuckDB would round it or fail to cast it.
type argument struct {
	Name, Default string
	set           func(c *call, value string) error
}

var defaults = planning.Defaults()

var arguments = []argument{
	{"delta", strconv.Itoa(defaults.Delta), func(c *call, v string) error { return setWhole(&c.Delta, v) }},
	{"professionals", strconv.Itoa(defaults.Professionals), func(c *call, v string) error { return setWhole(&c.Professionals, v) }},
	{"budget", strconv.Itoa(defaults.Budget), func(c *call, v string) error { return setWhole(&c.Budget, v) }},
	{"algorithm", duck.Literal(defaults.Algorithm.String()), func(c *call, v string) error { return c.Algorithm.Set(v) }},
	{"ties", "'any'", setTies},
	{"seed", strconv.FormatInt(defaults.Seed, 10), func(c *call, v string) error { return setWhole(&c.Seed, v) }},
	{"from_column", "'src'", func(c *call, v string) error { c.spec.From = strings.Clone(v); return nil }},
	{"to_column", "'dst'", func(c *call, v string) error { c.spec.To = strings.Clone(v); return nil }},
	{"target", "''", func(c *call, v string) error { return c.Target.Set(v) }},
	{"assign", duck.Literal(defaults.Assign.String()), func(c *call, v string) error { return c.Assign.Set(v) }},
}

func readCall(values []duck.Vector, row int) (call, error) {
	c := defaultCall()
	if name := &values[sourceName]; !name.IsNull(row) {
		c.spec.Source = strings.Clone(name.Text(row))
	}
	for i, a := range arguments {
		value := &values[firstSetting+i]
		if value.IsNull(row) {
			return c, fmt.Errorf("%s is NULL: give it a value, or leave it out", a.Name)
		}
		if err := a.set(&c, value.Text(row)); err != nil {
			return c, fmt.Errorf("%s cannot be %q: %w", a.Name, value.Text(row), err)
		}
	}
	if strings.EqualFold(c.spec.From, c.spec.To) {
		return c, fmt.Errorf("from_column and to_column are both %q: name the two ends of a tie", c.spec.From)
	}
	if c.spec.From == "src" && c.spec.To == "dst" { // as solve records them when it finds them itself
		c.spec.From, c.spec.To = "", ""
	}
	return c, c.Validate()
}

func setWhole[T int | int64](setting *T, value string) error {
	if digits, isWhole := label.Whole(value); isWhole {
		value = digits
	}
	number, err := strconv.ParseInt(value, 10, 64)
	if err != nil {
		return errors.New("give a whole number")
	}
	*setting = T(number)
	return nil
}

func setTies(c *call, value string) error {
	if c.spec.Mutual = strings.EqualFold(value, "mutual"); !c.spec.Mutual && !strings.EqualFold(value, "any") {
		return errors.New("give any or mutual")
	}
	return nil
}
