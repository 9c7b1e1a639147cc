package job

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"ssmpq/cmd/ssmpq/internal/shell"
	"ssmpq/internal/db/duck"
)

// UntilSignalled is a context that ends on Ctrl-C, on a request to terminate, or when the terminal is
// closed. The command then closes its database, which removes the files that DuckDB has spilled.
//
// A second Ctrl-C does not wait for that, and removes them itself.
func UntilSignalled() (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	received := make(chan os.Signal, 1)
	signal.Notify(received, signals...)
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-received
		cancel()
		for again := range received {
			if again != syscall.SIGHUP && !shell.IsPrompting() { // a closing terminal often sends two
				duck.RemoveSpills()
				os.Exit(1)
			}
		}
	}()
	return ctx, cancel
}
