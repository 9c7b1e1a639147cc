package duck

import (
	"sync/atomic"
	"testing"

	"ssmpq/internal/column"
)

// With -race, as .ci/run has it, this also finds threads that collide on a scan's first call.
func TestScanOnManyThreadsPassesEachRowOnce(t *testing.T) {
	db, err := Open(t.Context(), Options{Threads: 4})
	must(t, err)
	defer db.Close()
	const rows = 4 * rowGroup
	must(t, db.Exec(t.Context(), "CREATE TABLE numbers AS SELECT range AS n FROM range(?)", rows))
	for range 100 {
		var sum atomic.Int64
		must(t, db.Scan(t.Context(), "n", "numbers", func(c Chunk) error {
			var part int64
			for _, n := range column.Values[int64](c.Columns[0]) {
				part += n
			}
			sum.Add(part)
			return nil
		}))
		if want := int64(rows) * (rows - 1) / 2; sum.Load() != want {
			t.Fatalf("the rows add up to %d, want %d", sum.Load(), want)
		}
	}
}
