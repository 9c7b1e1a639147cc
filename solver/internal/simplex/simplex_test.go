package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// draw makes a programme that has a solution, since every block can take nothing. Values are small
// whole numbers, so that many columns tie.
func draw(r *rand.Rand) *Programme {
	rows := 1 + r.IntN(12)
	p := &Programme{Blocks: make([][]Column, 1+r.IntN(60))}
	for range rows {
		p.Limits = append(p.Limits, float64(r.IntN(len(p.Blocks))))
		p.Prices = append(p.Prices, float64(r.IntN(2))*3*r.Float64())
	}
	for i := range p.Blocks {
		p.Blocks[i] = []Column{{}}
		for range r.IntN(6) {
			column := Column{Value: float64(r.IntN(8))}
			for row := range int32(rows) {
				if r.IntN(3) == 0 {
					column.Terms = append(column.Terms, Term{row, 1 + r.Int32N(4)})
				}
			}
			p.Blocks[i] = append(p.Blocks[i], column)
		}
	}
	return p
}

// A mixture within the limits whose value equals the Lagrangian bound at the prices is optimal.
func TestSolutionsCarryTheirOwnProof(t *testing.T) {
	const tolerance = 1e-5
	for seed := range uint64(1500) {
		p := draw(rand.New(rand.NewPCG(seed, 0)))
		s := p.Solve(func(int) bool { return true })
		var value, bound float64
		used, parts := make([]float64, len(p.Limits)), make([]float64, len(p.Blocks))
		for _, share := range s.Shares {
			column := p.Blocks[share.Block][share.Column]
			value += share.Part * column.Value
			parts[share.Block] += share.Part
			for _, term := range column.Terms {
				used[term.Row] += share.Part * float64(term.Amount)
			}
		}
		for row, limit := range p.Limits {
			if used[row] > limit+tolerance || p.Prices[row] < 0 {
				t.Fatalf("seed %d: row %d uses %v of %v, at a price of %v", seed, row, used[row], limit, p.Prices[row])
			}
			bound += limit * p.Prices[row]
		}
		for i, columns := range p.Blocks {
			if math.Abs(parts[i]-1) > tolerance {
				t.Fatalf("seed %d: the shares of block %d add up to %v", seed, i, parts[i])
			}
			most := 0.0
			for _, column := range columns {
				most = max(most, column.Value-dot(p.Prices, column.Terms))
			}
			bound += most
		}
		if math.Abs(value-bound) > tolerance || math.Abs(s.Value-value) > tolerance {
			t.Fatalf("seed %d: a value of %v, said to be %v, under a bound of %v", seed, value, s.Value, bound)
		}
	}
}
