package disclosure

import (
	"slices"
	"strings"
)

// Cell is the people who share a level of each variable in one of a model's terms.
type Cell struct {
	People int
	// Parts are those of a coefficient's name that single the cell out, such as armExp. A variable at its reference
	// level adds none, since every coefficient is measured from there.
	Parts []string
	// OfArm says that only the arm defines the cell. The page then shows no mean that includes it.
	OfArm bool
}

// Model is what decides which of a model's coefficients would give scores away.
type Model struct {
	People int
	Cells  []Cell
}

// Intercept is the name of a model's constant.
const Intercept = "(Intercept)"

// tooManyToSubtract is a number of people from which a mean, as the page rounds it, is too coarse to show one score.
const tooManyToSubtract = 400

// Hides reports whether a coefficient rests on fewer than five people. The other coefficients describe everyone else, so
// in a small study they are hidden too: with the arms' means, they would give the small group by subtraction.
func (m Model) Hides(coefficient string) bool {
	isLacking := func(part string) bool { return !strings.Contains(":"+coefficient+":", ":"+part+":") }
	return m.People < Fewest || slices.ContainsFunc(m.Cells, func(c Cell) bool {
		showsTheRest := !c.OfArm && (coefficient == Intercept || m.People < tooManyToSubtract)
		return TooFew(c.People) && (showsTheRest || !slices.ContainsFunc(c.Parts, isLacking))
	})
}
