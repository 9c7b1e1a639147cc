package sweep

import (
	"ssmpq/internal/column"
	"ssmpq/internal/schema"
)

// Table has a row for each plan.
func (r *Result) Table() schema.Table {
	return schema.Rows(schema.Sweep, r.Rows,
		column.Integers("upper_bound", func(i int) int32 { return int32(r.Rows[i].UpperBound) }).
			NullWhere(func(i int) bool { return r.Rows[i].IsWeighted() }),
		column.Texts("fingerprint", func(int) string { return r.Network.Fingerprint }),
		column.Measures("weight_before", func(i int) float64 { return r.Rows[i].Weight.Before }),
		column.Measures("weight_removed", func(i int) float64 { return r.Rows[i].Weight.Removed }),
		column.Measures("weight_upper_bound", func(i int) float64 { return r.Rows[i].Weight.UpperBound }),
	)
}
