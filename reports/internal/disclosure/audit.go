package disclosure

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A sum is a figure as a weight for each of some unknowns, such as the people of one kind in one band of scores.
type sum []float64

// An audit follows what a reader can work out. That is every linear combination of the sums that they have seen.
type audit struct {
	seen []sum // an orthonormal basis of those combinations
	// probe is a random sum, kept at right angles to all that is seen. A sum that can be worked out is at right
	// angles to it too, and any other is not, but by a fluke that errs towards hiding.
	probe   sum
	secrets []sum
}

const tolerance = 1e-9

func newAudit(unknowns int) *audit {
	random := rand.New(rand.NewPCG(1, 1)) // so that one database always gives the same page
	a := &audit{probe: make(sum, unknowns)}
	for i := range a.probe {
		a.probe[i] = random.NormFloat64()
	}
	return a
}

func (a *audit) protect(secret sum) { a.secrets = append(a.secrets, secret) }

// show lets the reader see a sum, unless it would complete a secret.
func (a *audit) show(figure sum) (shown bool) {
	news := slices.Clone(figure)
	for _, known := range a.seen {
		floats.AddScaled(news, -floats.Dot(news, known), known)
	}
	size := floats.Norm(news, 2)
	if size < tolerance {
		return true
	}
	floats.Scale(1/size, news)
	probe := floats.AddScaledTo(make(sum, len(news)), a.probe, -floats.Dot(a.probe, news), news)
	if slices.ContainsFunc(a.secrets, func(secret sum) bool { return math.Abs(floats.Dot(probe, secret)) < tolerance }) {
		return false
	}
	a.seen, a.probe = append(a.seen, news), probe
	return true
}
