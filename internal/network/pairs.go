package network

import (
	"context"
	"sync/atomic"

	"ssmpq/internal/column"

	"ssmpq/internal/machine/parallel"
)

// Pairs are ties that a query has already gathered: rows First to First+Rows-1 of two vectors.
type Pairs struct {
	From, To    column.Vector
	Type        string // of both: BIGINT or VARCHAR
	First, Rows int
}

// OfPairs makes the network that a source with the same rows would give. There may be no rows.
// Of the spec, it uses Source as a name, and Mutual.
func OfPairs(ctx context.Context, spec Spec, pairs Pairs) (*Network, error) {
	r := NewReading(Spec{Mutual: spec.Mutual, Discount: spec.Discount}, spec.Source)
	r.ids.SQLType = pairs.Type
	columns := []column.Vector{pairs.From, pairs.To}
	ties := r.Ties()
	var failure atomic.Pointer[error]
	err := parallel.Ranges(ctx, pairs.Rows, func(from, to int) {
		if err := ties.Add(columns, pairs.First+from, to-from); err != nil {
			failure.Store(&err)
		}
	})
	if first := failure.Load(); first != nil {
		err = *first
	}
	if err := ties.Finish(err); err != nil {
		return nil, err
	}
	network, err := r.Build(ctx)
	if err == nil && network.Len() > 0 {
		err = r.Review(ctx, network)
	}
	if err != nil {
		return nil, err
	}
	network.Warnings = r.Warnings
	return network, nil
}
