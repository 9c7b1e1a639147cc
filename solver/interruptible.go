package solver

import "context"

// interruptible returns what work returns, or the context's error as soon as it ends. One pass over
// millions of Δ-SGs takes seconds, so work is then left to finish by itself: it must change nothing
// that the caller can see. A panic in it is raised again in the caller, where it can be recovered.
func interruptible[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var nothing, result T
	if ctx.Err() != nil {
		return nothing, ctx.Err()
	}
	var err error
	panicked := make(chan any, 1)
	go func() {
		defer func() { panicked <- recover() }()
		result, err = work()
	}()
	select {
	case <-ctx.Done():
		return nothing, ctx.Err()
	case cause := <-panicked:
		if cause != nil {
			panic(cause)
		}
		if err != nil {
			return nothing, err
		}
		return result, nil
	}
}
