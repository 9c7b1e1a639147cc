package job

import (
	"context"
	"fmt"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc"
)

// readNetwork leaves the network's warnings for the caller to print.
func readNetwork(ctx context.Context, db *duck.DB, spec sqlsrc.Spec, progress *console.Progress) (*sqlsrc.Study, error) {
	const step, large = 1 << 18, 1 << 22 // rows
	shown := int64(0)
	spec.Progress = func(rows int64) {
		if rows >= shown+step {
			if shown < large && rows >= large {
				collectSooner()
			}
			shown = rows
			progress.Describe(fmt.Sprintf("Reading the network: %s", wording.Count(rows, "row")))
		}
	}
	progress.Describe("Reading the network")
	return sqlsrc.ReadStudy(ctx, db, spec)
}
