package cells

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// Levels lists the values as R's factor() does in an English locale: numbers by value, and text
// alphabetically, with a before A before b.
func (c *Column) Levels() []string {
	levels := slices.Clone(c.Distinct())
	alphabet := collate.New(language.English)
	numeric := !slices.ContainsFunc(levels, func(level string) bool { return !IsNumber(level) })
	slices.SortFunc(levels, func(a, b string) int {
		if numeric {
			x, _ := Number(a)
			y, _ := Number(b)
			return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
		}
		return cmp.Or(alphabet.CompareString(a, b), cmp.Compare(a, b))
	})
	return levels
}

// AsLevels spells values as R names a factor's levels.
func (c *Column) AsLevels() *Column {
	if c.Type == "BOOLEAN" {
		return c.Map(func(value string) (string, bool) { return strings.ToUpper(value), true })
	} else if c.IsNumeric() {
		return c.Labels()
	}
	return c
}
