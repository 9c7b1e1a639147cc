package allocation

import (
	"context"
	"slices"

	"ssmpq/internal/db/store"
)

// Edits is [store.Store.Edits], but where the stored plan follows another schema's arms, it looks at those too.
func Edits(ctx context.Context, s *store.Store, names ...string) ([]store.Edit, error) {
	edits, err := s.Edits(ctx, names...)
	if err != nil || names != nil && !slices.Contains(names, "arms") {
		return edits, err
	}
	if slices.ContainsFunc(edits, func(e store.Edit) bool { return e.Altered && e.Table == "summary" }) {
		return edits, nil // it may no longer say whose arms the plan follows
	}
	schema, err := borrowedArms(ctx, s)
	if err != nil || schema == "" {
		return edits, err
	}
	lender, err := store.Open(ctx, s.DB, schema, "")
	if err != nil {
		return nil, err
	}
	borrowed, err := lender.Edits(ctx, "arms")
	return append(edits, borrowed...), err
}
