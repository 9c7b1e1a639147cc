package shell

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"
	"sync/atomic"
	"syscall"

	"github.com/peterh/liner"

	"ssmpq/internal/db/duck"
)

const (
	firstPrompt = "ssmpq> "
	laterPrompt = "  ...> "
)

var prompting atomic.Bool

// IsPrompting reports whether Prompt has taken over Ctrl-C.
func IsPrompting() bool { return prompting.Load() }

// Prompt reads statements from the terminal until the user leaves. Earlier lines are recalled
// from memory alone, since a query can hold personal data.
func (s *Shell) Prompt(ctx context.Context) error {
	if err := s.needFunctions(ctx); err != nil { // so that Tab completes them
		return err
	}
	// Here Ctrl-C ends a statement, where elsewhere it ends the program.
	prompting.Store(true)
	defer prompting.Store(false)
	ctx, stop := signal.NotifyContext(context.WithoutCancel(ctx), syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	ignored := make(chan os.Signal, 1)
	signal.Notify(ignored, os.Interrupt)
	defer signal.Stop(ignored)

	names := &completer{load: func() (words, tables []string) { return s.vocabulary(ctx) }}
	editor := liner.NewLiner()
	defer editor.Close()
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(names.complete)

	for pending := ""; ; {
		typed, err := s.readLine(ctx, editor, pending)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			pending = ""
			continue
		case errors.Is(err, io.EOF):
			fmt.Fprintln(s.Console.Out)
			if pending != "" {
				s.Console.Note("the last statement had no semicolon, and was not run.")
			}
			return nil
		case err != nil:
			return err
		}
		done, rest := split(typed + "\n")
		pending = rest.text
		for _, st := range done {
			editor.AppendHistory(st.oneLine())
		}
		if errors.Is(s.runTyped(ctx, done), errQuit) {
			return nil
		}
		names.forget()
	}
}

// readLine adds a line to what is pending. It gives up on the editor, which cannot be interrupted,
// when the program is told to end.
func (s *Shell) readLine(ctx context.Context, editor *liner.State, pending string) (string, error) {
	prompt := firstPrompt
	if pending != "" {
		prompt = laterPrompt
	}
	// On a terminal too plain for the editor, Ctrl-C is a signal and not a key.
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	var line string
	failure := make(chan error, 1)
	go func() {
		var err error
		line, err = editor.Prompt(prompt)
		failure <- err
	}()
	for {
		select {
		case err := <-failure:
			if word := bareCommand.FindStringSubmatch(line); word != nil && pending == "" {
				return "." + word[1], err
			}
			return pending + line, err
		case <-interrupts:
			pending = ""
			fmt.Fprint(s.Console.Out, "\n"+firstPrompt)
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
}

// bareCommand is what people type at a prompt that they do not know yet.
var bareCommand = regexp.MustCompile(`(?i)^\s*(help|quit|exit)[\s;]*$`)

// runTyped runs the statements of one line up to the first that fails, and reports that failure.
func (s *Shell) runTyped(ctx context.Context, statements []statement) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	for _, st := range statements {
		switch err := s.runTimed(ctx, st); {
		case err == nil:
			continue
		case errors.Is(err, errQuit):
			return err
		case ctx.Err() != nil:
			fmt.Fprintln(s.Console.Err, "Cancelled.")
		default:
			s.Console.Fail(duck.Explain(err))
		}
		break
	}
	return nil
}

// oneLine is the statement as the editor can recall it, without the comments that a line's end closed.
func (st statement) oneLine() string {
	if st.isCommand() {
		return st.text
	}
	var out strings.Builder
	gap := false
	for rest := st.text; rest != ""; {
		size, blank := token(rest)
		if !blank {
			if gap {
				out.WriteByte(' ')
			}
			out.WriteString(rest[:size])
		}
		gap, rest = blank, rest[size:]
	}
	return out.String() + ";"
}
