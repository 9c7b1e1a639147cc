package column

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/wording"
)

// Codebook is what a source says about its columns beyond their values, by column name. SPSS, Stata
// and SAS files have one. A nil Codebook says nothing of any column.
type Codebook map[string]Coding

// Coding is one column's entry in a [Codebook].
type Coding struct {
	Label    string       // the question or description, such as "Low mood, past week"
	Values   []ValueLabel // in the order of their codes
	Declared string       // the SQL type that the source declares for a column that arrives as text, or ""

	clashed bool // merged files disagreed, so later ones add no labels
}

// ValueLabel says what a code stands for.
type ValueLabel struct {
	Code    string // as LabelText spells it, or .a to .z for a tagged missing value
	Label   string
	Missing bool // the source declares the code missing, so its cells are NULL
}

// Labels gives the label of each code that stands for an answer.
func (c Coding) Labels() map[string]string {
	labels := make(map[string]string, len(c.Values))
	for _, v := range c.Values {
		if !v.Missing {
			labels[v.Code] = v.Label
		}
	}
	return labels
}

// Levels gives the distinct values that a column holds, in the order of their codes, each with the name
// to show for it: its label, or else the code. A name that two would share gains the code, so that no
// two levels become one.
func (c Coding) Levels(held []string) []ValueLabel {
	labels, uses := c.Labels(), map[string]int{}
	levels := make([]ValueLabel, len(held))
	for i, code := range slices.SortedFunc(slices.Values(held), CompareCodes) {
		levels[i] = ValueLabel{Code: code, Label: cmp.Or(labels[code], code)}
		uses[levels[i].Label]++
	}
	for i, level := range levels {
		if uses[level.Label] > 1 && level.Label != level.Code {
			levels[i].Label += " (" + level.Code + ")"
		}
	}
	return levels
}

// LabelsOf gives the labels of the values that a column holds, in the order of their codes. It is nil
// unless every one has a label.
func (c Coding) LabelsOf(held []string) (labels []string) {
	for _, level := range c.Levels(held) {
		if level.Label == level.Code {
			return nil
		}
		labels = append(labels, level.Label)
	}
	return labels
}

// String shows a code with its label, as in a message: 99 ("refused").
func (v ValueLabel) String() string {
	return wording.Label(v.Code) + " (" + wording.Quote(v.Label) + ")"
}

// Describe is a value for a message, with its label if it has one.
func (c Coding) Describe(code string) string {
	if label := c.Labels()[code]; label != "" {
		return ValueLabel{Code: code, Label: label}.String()
	}
	return code
}

// Merge adds what another file says of the same column. If the two label a code differently, no
// value label is kept, and that code is returned.
func (c Coding) Merge(other Coding) (merged Coding, clash string) {
	merged = Coding{Label: cmp.Or(c.Label, other.Label), Values: slices.Clone(c.Values), clashed: c.clashed}
	known := c.Labels()
	for _, v := range other.Values {
		switch label, both := known[v.Code]; {
		case c.clashed || v.Missing:
		case !both:
			merged.Values = append(merged.Values, v)
		case label != v.Label:
			return Coding{Label: merged.Label, clashed: true}, v.Code
		}
	}
	slices.SortStableFunc(merged.Values, func(a, b ValueLabel) int { return CompareCodes(a.Code, b.Code) })
	return merged, ""
}

// CompareCodes puts numbers in order, and then text.
func CompareCodes(a, b string) int {
	number := func(code string) float64 {
		if value, err := strconv.ParseFloat(code, 64); err == nil {
			return value
		}
		return math.Inf(1)
	}
	return cmp.Or(cmp.Compare(number(a), number(b)), cmp.Compare(a, b))
}

// usualCode matches the numbers that surveys keep for no answer: 7 to 9, 77, 88, 90 to 99, 997, ….
var usualCode = regexp.MustCompile(`^([7-9]|9+\d|66+|77+|88+)$`)

// MayBeOffScale is false if OffScale would find nothing, whatever the column holds.
func (c Coding) MayBeOffScale() bool {
	return slices.ContainsFunc(c.Values, func(v ValueLabel) bool {
		return !v.Missing && (usualCode.MatchString(v.Code) || strings.HasPrefix(v.Code, "-"))
	})
}

// OffScale picks, from the values that a column holds, the labelled ones that seem to be no measure
// at all, such as 99 for "refused": those below a scale from 0, or above it with a gap between.
func (c Coding) OffScale(held []string) (codes []ValueLabel) {
	labels, isHeld, labelled := c.Labels(), map[string]bool{}, 0
	for _, value := range held {
		isHeld[value] = true
		if labels[value] != "" {
			labelled++
		}
	}
	if labelled == 0 {
		return nil
	}
	scale := slices.AppendSeq(slices.Clone(held), maps.Keys(labels))
	slices.SortFunc(scale, CompareCodes)
	scale = slices.Compact(scale)
	isBipolar := scale[0] == "-"+scale[len(scale)-1] // as from -3 to 3
	top := math.Inf(1)                               // of the scale so far
	for _, code := range scale {
		value, err := strconv.ParseFloat(code, 64)
		isAbove := usualCode.MatchString(code) && (value > top+1 || len(code) > 1 && labelled*2 < len(held))
		switch isBelow := value < 0 && !isBipolar; {
		case err != nil:
		case labels[code] == "" || !isAbove && !isBelow:
			top = value
		case isHeld[code]:
			codes = append(codes, ValueLabel{Code: code, Label: labels[code]})
		}
	}
	return codes
}
