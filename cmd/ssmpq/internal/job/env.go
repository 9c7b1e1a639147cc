// Package job holds what each command does: its options, and the steps from source to result.
package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/reports"
)

// The defaults of --db and --schema.
const (
	DefaultDB     = "ssmpq.duckdb"
	DefaultSchema = "ssmp"
)

// Env is what every command shares: where it speaks, where results go, and what it may use.
type Env struct {
	Console     *console.Console
	DB          string // "" when --db was not given
	Schema      string
	Out         string // a folder for Parquet copies, or the report
	Strict      bool
	Threads     int
	MemoryLimit ByteSize
}

// Review shows a step's notices before its tables are written. Under --strict, a warning is an error instead.
func (e *Env) Review(notices notice.List) error {
	if err := notices.Refuse(); e.Strict && err != nil {
		return err
	}
	e.Console.Tell(notices)
	return nil
}

// open opens --db, else the fallback, else the default. A file that is missing is made, unless
// readOnly, and is removed again by Close if nothing was stored in it.
func (e *Env) open(ctx context.Context, fallback string, readOnly bool) (*duck.DB, error) {
	return duck.Open(ctx, duck.Options{
		Path:        cmp.Or(e.DB, fallback, DefaultDB),
		Schema:      e.Schema,
		ReadOnly:    readOnly,
		Threads:     min(e.Threads, runtime.NumCPU()),
		MemoryLimit: int64(e.MemoryLimit) - e.goMemory(),
	})
}

// withStore runs do on the plan's schema, in a database that is open for writing.
func (e *Env) withStore(ctx context.Context, fallback string, do func(*store.Store) error) (err error) {
	db, err := e.open(ctx, fallback, false)
	if err != nil {
		return err
	}
	defer func() {
		err = errors.Join(err, db.Close())
		if _, missing := os.Stat(db.Path + ".wal"); err == nil && missing == nil {
			e.Console.Note("the result is safe, but some of it is still in %s.wal, as happens when the disk is nearly full. Keep the two files together.", db.Path)
		}
	}()
	s, err := store.Open(ctx, db, e.Schema, e.Out)
	if err != nil {
		return err
	}
	err = do(s)
	e.Console.Tell(s.Notices)
	if err == nil && e.Out != "" && reports.InFolder(e.Out) {
		e.Console.Warn(fmt.Sprintf("The page and CSV files in %s are still the earlier report's. To replace them, run ssmpq report --out %s.", e.Out, wording.ShellWord(e.Out)))
	}
	return err
}
