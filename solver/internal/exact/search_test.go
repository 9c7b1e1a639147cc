package exact

import (
	"slices"
	"testing"

	"ssmpq/solver/internal/cover"
)

const ample = 1 << 40

func TestEliminationListsEveryParetoPointWithinTheSlack(t *testing.T) {
	chained := 0
	eachPuzzle(250, func(seed uint64, p puzzle) {
		s := newTestSearch(t, p.price, int64(seed%40), ample)
		if got, want := p.recount(t, s.eliminate(p.in, mostCells)), p.within(s.slack); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		if chains, _ := findChains(p.in, s.meter); len(chains) < p.in.Len() {
			chained++
		}
	})
	if chained < 25 {
		t.Errorf("only %d instances had a chain", chained)
	}
}

func TestBranchingListsEveryParetoPointWithinTheSlack(t *testing.T) {
	eachPuzzle(250, func(seed uint64, p puzzle) {
		s := newTestSearch(t, p.price, int64(seed%40), ample)
		s.limit = 0 // no cells for elimination
		fronts, bound := s.explore(p.in, nil, p.profit-s.slack)
		if got, want := p.recount(t, s.all(fronts)), p.within(s.slack); !slices.Equal(got, want) || bound != p.profit {
			t.Fatalf("seed %d: got %v under %d, want %v under %d", seed, got, bound, want, p.profit)
		}
	})
}

func TestACutSearchKeepsAValidBound(t *testing.T) {
	cut := 0
	eachPuzzle(250, func(seed uint64, p puzzle) {
		s := newTestSearch(t, p.price, onlyBest, 1<<(10+seed%9))
		s.limit = 0
		if _, bound := s.explore(p.in, nil, p.profit-int64(seed%3)+1); bound < p.profit {
			t.Fatalf("seed %d: a bound of %d is below the best profit, %d", seed, bound, p.profit)
		}
		if s.cut {
			cut++
		}
	})
	if cut < 25 {
		t.Errorf("only %d searches were cut", cut)
	}
}

func TestPiecesGiveAValidBoundBelowTheLinearProgramme(t *testing.T) {
	var linearGap, piecesGap int64
	eachPuzzle(200, func(seed uint64, p puzzle) {
		s := newTestSearch(t, p.price, onlyBest, ample)
		s.room = 0 // so that no piece has more than fewItems
		r := p.in.Relax(p.price)
		for range 500 {
			r.Improve()
		}
		k := &widePart{in: p.in, best: s.anneal(p.in, point{}, 10_000), bound: r.UpperBound()}
		bound := s.boundByPieces(k, 1<<15*int64(len(p.in.Edges)))
		if bound < p.profit {
			t.Fatalf("seed %d: a bound of %d is below the best profit, %d", seed, bound, p.profit)
		}
		linearGap, piecesGap = linearGap+k.bound-p.profit, piecesGap+bound-p.profit
	})
	if piecesGap >= linearGap*3/4 {
		t.Errorf("pieces leave a gap of %d in all, and the linear programme %d", piecesGap, linearGap)
	}
}

func TestLocalSearchFindsTheBestOfSmallInstances(t *testing.T) {
	missedByGreedy := 0
	eachPuzzle(200, func(seed uint64, p puzzle) {
		s := newTestSearch(t, p.price, onlyBest, ample)
		start := s.greedily(p.in)
		if p.price.Profit(start.Score) < p.profit {
			missedByGreedy++
		}
		if got := p.recount(t, front{s.anneal(p.in, start, 1<<20)}); p.price.Profit(got[0]) != p.profit {
			t.Errorf("seed %d: a profit of %d, want %d", seed, p.price.Profit(got[0]), p.profit)
		}
	})
	if missedByGreedy < 10 {
		t.Errorf("the greedy missed only %d", missedByGreedy)
	}
}

func TestACliqueIsOneVariable(t *testing.T) {
	members, cost := make([]cover.Item, 40), make([]int32, 40)
	for v := range members {
		members[v], cost[v] = cover.Item(v), int32(1+v%5)
	}
	s := newTestSearch(t, cover.Price{Gain: 1, Spend: 1}, onlyBest, ample)
	if findSchedule(cover.New(cost, triples(members, 1)), 41, s.meter) == nil {
		t.Error("a clique of 40 needs more than 41 cells")
	}
}
