package main

import (
	"context"
	"errors"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// patience says how long a job outlasts the last poll. It is counted in ticks, so that a process that
// was suspended, or a machine that slept, loses nothing.
type patience struct {
	tick    time.Duration
	running int // until its work is stopped
	kept    int // until it is forgotten
}

var usualPatience = patience{tick: 100 * time.Millisecond, running: 8, kept: 6000}

var errLapsed = errors.New("ssmp gave up a search that its query had left waiting for ten minutes: run the query again")

// jobs runs work for queries that poll it. No function can see that its query was interrupted, only
// that the polls have ended. They also pause when DuckDB turns to another part of the query. So work
// that is not polled is stopped soon, but kept while its query lasts, and starts again if the polls come back.
type jobs[T any] struct {
	patience
	open  context.Context
	close context.CancelFunc // ends every job
	tidy  func()             // gives back the memory of one that was abandoned

	mutex    sync.Mutex
	byNumber map[int64]*job[T]
	last     int64
}

type job[T any] struct {
	polled chan struct{}
	done   chan struct{} // closed once the next two are set
	answer T
	err    error
	forget context.CancelFunc
	taken  atomic.Bool
}

func newJobs[T any](p patience) *jobs[T] {
	all := &jobs[T]{patience: p, tidy: debug.FreeOSMemory, byNumber: map[int64]*job[T]{}}
	all.open, all.close = context.WithCancel(context.Background())
	return all
}

// add numbers a job, whose work starts at its first poll. It is forgotten at once when its query ends.
func (all *jobs[T]) add(query context.Context, work func(context.Context) (T, error)) int64 {
	ctx, forget := context.WithCancel(all.open)
	j := &job[T]{polled: make(chan struct{}, 1), done: make(chan struct{}), forget: forget}
	all.mutex.Lock()
	defer all.mutex.Unlock()
	all.last++
	number := all.last
	all.byNumber[number] = j
	go func() {
		defer forget()
		defer context.AfterFunc(query, forget)()
		j.supervise(ctx, all.patience, work)
		all.remove(number)
		if !j.taken.Load() { // an idle process would not collect its input for minutes
			go all.tidy()
		}
	}()
	return number
}

func (all *jobs[T]) remove(number int64) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	delete(all.byNumber, number)
}

func (all *jobs[T]) find(number int64) (*job[T], error) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	if j := all.byNumber[number]; j != nil {
		return j, nil
	}
	return nil, errLapsed
}

// poll says which of some jobs have ended, after a wait. They run one at a time, in order.
func (all *jobs[T]) poll(numbers []int64, wait time.Duration, ended []bool) error {
	clear(ended)
	timeout := time.After(wait)
	for i, number := range numbers {
		j, err := all.find(number)
		if err != nil {
			return err
		}
		select {
		case j.polled <- struct{}{}:
		default:
		}
		select {
		case <-j.done:
			ended[i] = true
		case <-timeout:
			return nil
		}
	}
	return nil
}

// take hands over what a job gave, and forgets it.
func (all *jobs[T]) take(number int64) (answer T, err error) {
	j, err := all.find(number)
	if err != nil {
		return answer, err
	}
	defer j.forget()
	select {
	case <-j.done:
		j.taken.Store(true)
		return j.answer, j.err
	default:
		return answer, errors.New("the search has not ended")
	}
}

// supervise returns when the job is to be forgotten.
func (j *job[T]) supervise(ctx context.Context, p patience, work func(context.Context) (T, error)) {
	for j.isPolled(ctx, p.tick, p.kept) {
		if j.attempt(ctx, p, work) {
			close(j.done)
			for j.isPolled(ctx, p.tick, p.kept) {
			}
			return
		}
		p.running *= 2 // so that a query that always pauses this long still ends
	}
}

// attempt runs the work for as long as it is polled, and reports whether it ended by itself.
func (j *job[T]) attempt(ctx context.Context, p patience, work func(context.Context) (T, error)) bool {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go func() {
		defer stop()
		for j.isPolled(ctx, p.tick, p.running) {
		}
	}()
	j.err = guarded(func() (err error) {
		j.answer, err = work(ctx)
		return err
	})
	return ctx.Err() == nil
}

// isPolled waits some ticks for a poll.
func (j *job[T]) isPolled(ctx context.Context, tick time.Duration, ticks int) bool {
	for range ticks {
		select {
		case <-j.polled:
			return true
		case <-ctx.Done():
			return false
		case <-time.After(tick):
		}
	}
	return false
}
