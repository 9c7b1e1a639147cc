package cover

import "ssmpq/solver/internal/simplex"

// Term is an amount of one row.
type Term = simplex.Term

// Usage is what a choice takes from each constraint, by ascending row, with no zeros.
type Usage []Term

// Plus returns what two choices take together. It may share memory with either.
func (a Usage) Plus(b Usage) Usage {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 {
		return a
	}
	sum := make(Usage, 0, max(len(a), len(b)))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Row < b[0].Row:
			sum, a = append(sum, a[0]), a[1:]
		case a[0].Row > b[0].Row:
			sum, b = append(sum, b[0]), b[1:]
		default:
			sum, a, b = append(sum, Term{Row: a[0].Row, Amount: a[0].Amount + b[0].Amount}), a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

// Within reports whether a takes no more than b from any row.
func (a Usage) Within(b Usage) bool {
	for _, term := range a {
		for len(b) > 0 && b[0].Row < term.Row {
			b = b[1:]
		}
		if len(b) == 0 || b[0].Row != term.Row || b[0].Amount < term.Amount {
			return false
		}
	}
	return true
}
