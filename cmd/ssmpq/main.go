// Command ssmpq plans network interventions: whom to link to which professional, so that the most
// small, closed circles of friends open up.
package main

import (
	"context"
	"errors"
	"os"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording/usage"
)

func main() {
	prepareProcess()
	os.Exit(run(os.Args[1:], &console.Console{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}))
}

// run returns the exit status: 0 done, 1 failed, 2 bad usage.
func run(args []string, c *console.Console) int {
	ctx, stop := job.UntilSignalled()
	defer stop()
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)

	root := newRootCommand(&job.Env{Console: c}, abort)
	root.SetArgs(shieldComments(joinHeaderValue(args)))
	switch err := root.ExecuteContext(ctx); {
	case err == nil, isClosedPipe(err):
		return 0
	case errors.Is(context.Cause(ctx), job.ErrMemoryLimit):
		c.Fail(context.Cause(ctx))
		return 1
	case ctx.Err() != nil:
		c.Fail(errors.New("interrupted"))
		return 1
	case usage.Is(err):
		c.Fail(err)
		return 2
	default:
		c.Fail(duck.Explain(err))
		return 1
	}
}
