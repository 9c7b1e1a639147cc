package label

import (
	"maps"
	"slices"
)

// Missing is the set of cells that mean no answer. Its zero value holds blank, NA, NaN and NULL.
type Missing struct{ codes map[string]bool }

// NewMissing adds the user's codes to blank, NA, NaN and NULL.
func NewMissing(codes []string) Missing {
	m := Missing{codes: make(map[string]bool, len(codes))}
	for _, code := range codes {
		m.codes[plain(Tidy(code))] = true
	}
	return m
}

// Has reports whether a cell means no answer. A code matches however it is padded, and -99 matches -99.0.
func (m Missing) Has(cell string) bool {
	cell = Trim(cell)
	return cell == "" || cell == "NA" || cell == "NaN" || cell == "NULL" || len(m.codes) > 0 && m.codes[plain(Tidy(cell))]
}

// Key is a form of a cell that its other spellings share, such as 7 for " 7.0". It is "" for no answer.
func (m Missing) Key(cell string) string {
	if m.Has(cell) {
		return ""
	}
	return plain(Tidy(cell))
}

// Codes lists the declared codes, in their plain form and in order.
func (m Missing) Codes() []string { return slices.Sorted(maps.Keys(m.codes)) }

func plain(cell string) string {
	if digits, ok := Whole(cell); ok {
		return digits
	}
	return cell
}
