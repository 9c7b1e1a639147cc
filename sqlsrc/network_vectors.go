package sqlsrc

import (
	"context"

	"ssmpq/internal/duck"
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
	const batch = 2048
	r := newReading(Spec{Mutual: spec.Mutual}, spec.Source)
	r.ids.sqlType = pairs.Type
	columns := []duck.Vector{pairs.From, pairs.To}
	for done := 0; done < pairs.Rows; done += batch {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := r.add(columns, pairs.First+done, min(batch, pairs.Rows-done), true); err != nil {
			return nil, err
		}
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
