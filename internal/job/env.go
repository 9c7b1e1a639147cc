// Package job holds what each command does: its options, and the steps from source to result.
package job

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"runtime/debug"

	"ssmpq/internal/console"
	"ssmpq/internal/duck"
	"ssmpq/internal/store"
	"ssmpq/internal/usage"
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
	Threads     int
	MemoryLimit ByteSize
}

// Limit holds the Go side of this process to --threads and to its half of --memory-limit.
func (e *Env) Limit() error {
	if e.Threads < 0 {
		return usage.Errorf("--threads is %d: give 1 or more, or 0 for all cores", e.Threads)
	}
	if e.Schema == "" {
		return usage.Errorf("--schema is empty: give a name, such as %s", DefaultSchema)
	}
	if e.Threads > 0 {
		runtime.GOMAXPROCS(min(e.Threads, runtime.NumCPU()))
	}
	if e.MemoryLimit > 0 {
		debug.SetMemoryLimit(e.goMemory())
	}
	return nil
}

// goMemory is the share of --memory-limit that is not DuckDB's; 0 means no limit.
func (e *Env) goMemory() int64 { return int64(e.MemoryLimit) / 2 }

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
	defer func() { err = errors.Join(err, db.Close()) }()
	s, err := store.Open(ctx, db, e.Schema, e.Out)
	if err != nil {
		return err
	}
	return do(s)
}
