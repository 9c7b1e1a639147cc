package multiknapsack

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"ssmpq/solver/internal/simplex"
)

const testRows = 4

// draw makes a problem in which some rows have no price, and the budget is sometimes free.
func draw(r *rand.Rand, groups int, budgetUse int32) Problem {
	p := Problem{Rows: map[int32]Row{}, Slack: r.Int64N(60), Groups: make([][]Option, groups)}
	var typical [testRows]int64
	for i := range p.Groups {
		rows := r.Perm(testRows - 1)[:r.IntN(3)]
		for j := range 1 + r.IntN(4) {
			o := Option{Loss: r.Int64N(8) * int64(min(j, 1))}
			for row := range int32(testRows) {
				amount := r.Int32N(4)
				if row == Budget {
					amount = r.Int32N(budgetUse)
				}
				if amount > 0 && (row == Budget || slices.Contains(rows, int(row)-1)) {
					o.Uses = append(o.Uses, simplex.Term{Row: row, Amount: amount})
					typical[row] += int64(amount) * int64(1-min(j, 1))
				}
			}
			p.Groups[i] = append(p.Groups[i], o)
		}
	}
	for row := r.Int32N(2); row < testRows; row++ {
		p.Rows[row] = Row{max(0, typical[row]*(6+r.Int64N(6))/10), r.Int64N(3)}
	}
	return p
}

// total is what some options use of each row.
type total [testRows]int64

func (u total) plus(o Option) total {
	for _, use := range o.Uses {
		u[use.Row] += int64(use.Amount)
	}
	return u
}

// unusedLoss returns what a total loses by the room that it leaves, or false if it does not fit.
func (u total) unusedLoss(p Problem) (loss int64, fits bool) {
	for id, row := range p.Rows {
		if u[id] > row.Room {
			return 0, false
		}
		loss += (row.Room - u[id]) * row.Price
	}
	return loss, true
}

// leastLosses finds the best solution for each spend, keeping every total on the way.
func leastLosses(p Problem) map[int64]int64 {
	reached := map[total]int64{{}: 0}
	for _, options := range p.Groups {
		next := map[total]int64{}
		for used, loss := range reached {
			for _, o := range options {
				if known, found := next[used.plus(o)]; loss+o.Loss <= p.Slack && (!found || loss+o.Loss < known) {
					next[used.plus(o)] = loss + o.Loss
				}
			}
		}
		reached = next
	}
	least := map[int64]int64{}
	for used, loss := range reached {
		unused, fits := used.unusedLoss(p)
		if known, found := least[used[Budget]]; fits && loss+unused <= p.Slack && (!found || loss+unused < known) {
			least[used[Budget]] = loss + unused
		}
	}
	return least
}

// recount returns the loss of each solution by its spend, failing if its choices say otherwise.
func recount(t *testing.T, p Problem, result Result) map[int64]int64 {
	t.Helper()
	losses := map[int64]int64{}
	for _, s := range result.Solutions {
		var used total
		var loss int64
		for i, choice := range s.Choices() {
			used, loss = used.plus(p.Groups[i][choice]), loss+p.Groups[i][choice].Loss
		}
		if unused, fits := used.unusedLoss(p); !fits || loss+unused != s.Loss || used[Budget] != s.Spend {
			t.Fatalf("choices that use %v and lose %d are listed as %+v", used, loss+unused, s)
		}
		losses[s.Spend] = s.Loss
	}
	return losses
}

func unmetered(int) bool { return true }

func TestAnAmpleSearchListsTheBestSolutionForEachSpend(t *testing.T) {
	solutions := 0
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := draw(r, r.IntN(10), 4)
		result := Solve(p, Effort{1 << 40, 1 << 40}, unmetered)
		if got, want := recount(t, p, result), leastLosses(p); !maps.Equal(got, want) || result.Horizon != p.Slack+1 {
			t.Fatalf("seed %d: got %v below %d, want %v", seed, got, result.Horizon, want)
		}
		solutions += len(result.Solutions)
	}
	if solutions < 600 {
		t.Errorf("there were only %d solutions", solutions)
	}
}

// With no effort, a search is cut both by its width and, where uses are large, by its tables' reach.
func TestANarrowSearchMissesNothingBelowItsHorizon(t *testing.T) {
	missed := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := draw(r, 11, 4)
		if seed%2 == 0 {
			p = draw(r, 5, 90)
		}
		result := Solve(p, Effort{}, unmetered)
		got := recount(t, p, result)
		for spend, least := range leastLosses(p) {
			if loss, found := got[spend]; found && loss == least {
				continue
			}
			missed++
			if least < result.Horizon {
				t.Fatalf("seed %d: a loss of %d was missed, below the horizon of %d", seed, least, result.Horizon)
			}
		}
	}
	if missed < 50 {
		t.Errorf("only %d solutions were missed", missed)
	}
}
