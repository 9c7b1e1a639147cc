package sqlsrc

import (
	"context"
	"sync/atomic"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/machine/parallel"
)

// Pairs are ties that a query has already gathered: rows First to First+Rows-1 of two vectors.
type Pairs struct {
	From, To    duck.Vector
	Type        string // of both: BIGINT or VARCHAR
	First, Rows int
}

// NetworkOf makes the network that ReadNetwork would make of the same rows, which may be none.
// Of the spec, it uses Source as a name, and Mutual.
func NetworkOf(ctx context.Context, spec Spec, pairs Pairs) (*Network, error) {
	r := newReading(Spec{Mutual: spec.Mutual}, spec.Source)
	r.ids.sqlType = pairs.Type
	columns := []duck.Vector{pairs.From, pairs.To}
	ties := intake{reading: r, tied: true}
	var failure atomic.Pointer[error]
	err := parallel.Ranges(ctx, pairs.Rows, func(from, to int) {
		if err := ties.add(columns, pairs.First+from, to-from); err != nil {
			failure.Store(&err)
		}
	})
	if first := failure.Load(); first != nil {
		err = *first
	}
	if err := ties.finish(err); err != nil {
		return nil, err
	}
	network, err := r.network(ctx)
	if err == nil && network.Len() > 0 {
		err = r.review(ctx, network)
	}
	if err != nil {
		return nil, err
	}
	network.Warnings = r.warnings
	return network, nil
}
