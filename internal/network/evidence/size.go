package evidence

// A sample is large enough to hold a school's survey whole, and small enough to cost a large file nothing.
const (
	SampleRows  = 10_000
	sampleCells = 500_000
)

// MostUnused bounds the work on a very wide edge list.
const MostUnused = 100

// RowsFor is the most rows in a sample of that many columns.
func RowsFor(columns int) int { return min(SampleRows, max(sampleCells/columns, 100)) }
