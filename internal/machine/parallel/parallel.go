// Package parallel spreads numbered tasks over the processor's cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// mostWorkers bounds the scratch memory that callers keep for each worker.
const mostWorkers = 8

// Workers is how many goroutines are worth starting for that many tasks.
func Workers(tasks int) int {
	return max(1, min(tasks, runtime.GOMAXPROCS(0), mostWorkers))
}

// Each calls do once for every task from 0 to tasks-1, on workers numbered from 0.
// It stops early, with the context's error, when the context ends. A panic in any worker stops
// the others and is raised again in the caller, so that a host of the solver can recover from it.
func Each(ctx context.Context, workers, tasks int, do func(worker, task int)) error {
	var next atomic.Int64
	var panicked atomic.Pointer[any]
	work := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				panicked.CompareAndSwap(nil, &cause)
				next.Store(int64(tasks))
			}
		}()
		for task := int(next.Add(1)) - 1; task < tasks && ctx.Err() == nil; task = int(next.Add(1)) - 1 {
			do(worker, task)
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
	return ctx.Err()
}

// Ranges calls do on consecutive ranges that together cover 0 to n-1.
func Ranges(ctx context.Context, n int, do func(from, to int)) error {
	const size = 1 << 14
	tasks := (n + size - 1) / size
	return Each(ctx, Workers(tasks), tasks, func(_, task int) {
		do(task*size, min(n, (task+1)*size))
	})
}
