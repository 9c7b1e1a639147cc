package plan

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"ssmpq/internal/network"
)

// The closed forms are held to a simulation of the model that they stand for.
func TestTheChanceOfStayingWithinDelta(t *testing.T) {
	const draws, answered = 40_000, 0.8
	random := rand.New(rand.NewPCG(1, 2))
	shares := []float64{0.2, 0.5, 0.3} // of answerers with 0, 1 and 2 unreturned nominations
	u := &unseenFriends{network: networkWithAnswers(false), answered: []float64{answered}, unreturned: shares,
		mean: 1.1, returned: 0.4}
	others := distuv.Poisson{Lambda: 1.1 * (1 - answered) / answered, Src: random}
	own := distuv.NewCategorical(shares, random)
	returned := distuv.Binomial{N: 3, P: 0.4, Src: random}
	for _, c := range []struct {
		name             string
		mutual, answered bool
		unseen           func() float64
	}{
		{"answered", false, true, others.Rand},
		{"absent", false, false, func() float64 { return others.Rand() + math.Floor(own.Rand()/answered+random.Float64()) }},
		{"mutual", true, true, returned.Rand},
	} {
		u.network = networkWithAnswers(c.mutual)
		for room := range 4 {
			within := 0.0
			for range draws {
				if c.unseen() <= float64(room) {
					within += 1.0 / draws
				}
			}
			got := u.chanceWithin(situation{room: room, answered: c.answered, namedAbsent: 3})
			if math.Abs(got-within) > 0.01 { // four standard errors
				t.Errorf("%s, with room for %d: the chance is %.3f, and %.3f in simulation", c.name, room, got, within)
			}
		}
	}
}

func networkWithAnswers(mutual bool) *network.Network {
	return &network.Network{Answers: &network.Answers{Mutual: mutual}}
}
