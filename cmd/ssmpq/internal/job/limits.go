package job

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"ssmpq/internal/wording/usage"
)

// ErrMemoryLimit is wrapped by the cause of a run that was stopped at --memory-limit.
var ErrMemoryLimit = errors.New("--memory-limit")

// Limit holds the Go side of this process to --threads and to its half of --memory-limit.
// It calls abort if the work cannot be done within that.
func (e *Env) Limit(ctx context.Context, abort context.CancelCauseFunc) error {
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
		go watchMemory(ctx, e.goMemory(), func() {
			abort(fmt.Errorf("this needs more than %w %s allows, half of which is kept for DuckDB: raise it", ErrMemoryLimit, e.MemoryLimit))
		})
	}
	return nil
}

// goMemory is the share of --memory-limit that is not DuckDB's; 0 means no limit.
func (e *Env) goMemory() int64 { return int64(e.MemoryLimit) / 2 }

// collectSooner suits a large network: its arrays hold no pointers, so a collection costs next to
// nothing, and reusing memory is quicker than getting more.
func collectSooner() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}
}

// watchMemory makes Go's soft limit a hard one: past it, the collector would only work ever harder.
func watchMemory(ctx context.Context, limit int64, exceeded func()) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for tick := time.Tick(10 * time.Millisecond); ctx.Err() == nil; <-tick {
		if metrics.Read(live); live[0].Value.Uint64() > uint64(limit) {
			exceeded()
		}
	}
}
