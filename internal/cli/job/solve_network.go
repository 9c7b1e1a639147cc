package job

import (
	"context"
	"fmt"

	"ssmpq/internal/cli/console"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc"
)

// Network says how to read the network of solve, sweep and randomize.
type Network struct{ sqlsrc.Spec }

// read leaves the network's warnings for the caller to print.
func (o Network) read(ctx context.Context, db *duck.DB, source string, progress *console.Progress) (*sqlsrc.Network, error) {
	const step = 1 << 18
	shown := int64(0)
	o.Source = source
	o.Progress = func(rows int64) {
		if rows >= shown+step {
			if shown == 0 {
				collectSooner()
			}
			shown = rows
			progress.Describe(fmt.Sprintf("Reading the network: %s", wording.Count(rows, "row")))
		}
	}
	progress.Describe("Reading the network")
	return sqlsrc.ReadNetwork(ctx, db, o.Spec)
}
