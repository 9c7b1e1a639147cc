package sqlsrc

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

const weightColumn = "weight"

// weightCondition is the condition, if it chooses ties by their weight.
func (o opening) weightCondition() string {
	if refersTo(o.condition, weightColumn) {
		return o.condition
	}
	return ""
}

// reviewWeights points out a matrix whose cells say more than yes or no. A condition on the weight settles that,
// unless it lets through values that stand apart from the scale, as a code for no answer or a total does.
func (o opening) reviewWeights(ctx context.Context, t *Table, name string) error {
	all, err := weightsIn(ctx, o.db, t.SQL)
	if err != nil || !slices.ContainsFunc(all, func(w float64) bool { return w != 1 }) {
		return err
	}
	condition, apart := o.weightCondition(), apartFromScale(all)
	if condition == "" {
		t.notify(valuedMatrix(name, all, apart))
		return nil
	}
	apart = slices.DeleteFunc(apart, func(w float64) bool { return refersTo(condition, fmt.Sprint(w)) })
	if len(apart) == 0 {
		return nil
	}
	tested, err := t.tested(ctx, o.db, condition, "where")
	if err != nil {
		return nil //nolint:nilerr // it comes again, in its place, when the ties are read
	}
	kept, err := weightsIn(ctx, o.db, "(FROM "+tested+" WHERE "+meets+")")
	apart = slices.DeleteFunc(apart, func(w float64) bool { return !slices.Contains(kept, w) })
	if len(apart) > 0 {
		t.notify(notice.Warning("off-scale-cells", "%s has cells that stand apart from its others (%s), and {{where}} lets them pass as ties.",
			name, spellWeights(apart)).
			Advise("If they mean no answer, add them to {{missing}}; if they are ties, name them in the condition."))
	}
	return err
}

// weightsIn lists, in order, the numbers in a matrix's cells off its diagonal.
func weightsIn(ctx context.Context, db *duck.DB, ties string) (weights []float64, err error) {
	cells, err := duck.List[string](ctx, db, "SELECT DISTINCT coalesce("+column.Ident(weightColumn)+"::VARCHAR, '') FROM "+ties+" WHERE src <> dst")
	for _, cell := range cells {
		if weight, isNumber := label.Number(cell); isNumber {
			weights = append(weights, weight)
		}
	}
	slices.Sort(weights)
	return slices.Compact(weights), err
}

// apartFromScale gives the few values that lie well above a scale which counts up from 1, as 9 and 10 lie above 1 and 2.
func apartFromScale(weights []float64) []float64 {
	const gap, most = 4, 3
	top := slices.Index(weights, 1)
	for top >= 0 && top+1 < len(weights) && weights[top+1] < weights[top]+gap {
		top++
	}
	if top < 0 || len(weights)-top-1 > most {
		return nil
	}
	return slices.Clone(weights[top+1:])
}

// valuedMatrix advises only what would change the ties, and leave some.
func valuedMatrix(name string, weights, apart []float64) notice.Notice {
	others := slices.DeleteFunc(slices.Clone(weights), func(w float64) bool { return w == 1 })
	n := notice.Warning("valued-matrix", "%s has cells other than 0 and 1 (%s), and each counts as a tie.", name, spellWeights(others))
	switch {
	case len(apart) > 0:
		return n.Advise("Give {{missing}} the codes that mean no answer, or choose ties by their weight with {{where}}.")
	case weights[0] < 0 && weights[len(weights)-1] > 0:
		return n.Advise("If those below zero are rejections, add {{where=weight > 0}}.")
	}
	return n.Advise("Say which of them are friendships with {{where}}: for ratings, as in {{where=weight >= %v}}.", weights[len(weights)/2])
}

func spellWeights(weights []float64) string {
	var texts []string
	for _, w := range weights[:min(len(weights), 5)] {
		texts = append(texts, fmt.Sprint(w))
	}
	return wording.Examples(texts, len(weights))
}
