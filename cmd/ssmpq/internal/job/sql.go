package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/term"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/cmd/ssmpq/internal/shell"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/plan/call"
	"ssmpq/internal/version"
	"ssmpq/internal/wording/usage"
	"ssmpq/plugin"
)

// SQL runs a user's statements.
type SQL struct {
	Arguments []string // none, or the statements
	File      string
	ReadOnly  bool
	MaxRows   int
}

// Run takes the statements from the argument, the file, standard input or a prompt.
func (o SQL) Run(ctx context.Context, env *Env) (err error) {
	if o.MaxRows < 0 {
		return usage.Errorf("--max-rows is %d: give 1 or more, or 0 for all", o.MaxRows)
	}
	script, err := o.script(ctx, env)
	if err != nil {
		return err
	}
	sh := &shell.Shell{Console: env.Console, Schema: env.Schema, MaxRows: o.MaxRows}
	if err := o.connect(ctx, env, sh, script != nil && script.OnlyReads()); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, sh.DB.Close()) }()
	defer sh.Finish(ctx)
	if script != nil {
		return sh.Run(ctx, script)
	}
	env.Console.Say("ssmpq %s on %s. End a statement with ; or try .tables, .help or .quit", version.Number, sh.DB.Path)
	return sh.Prompt(ctx)
}

// script is nil when the user is at a terminal and has given none.
func (o SQL) script(ctx context.Context, env *Env) (*shell.Script, error) {
	switch {
	case len(o.Arguments) > 0 && o.File != "":
		return nil, usage.Errorf("give the statements as an argument or with --file, not both")
	case len(o.Arguments) > 0 && o.Arguments[0] != "-":
		text := o.Arguments[0]
		if info, err := os.Stat(text); err == nil && !info.IsDir() && !strings.ContainsAny(text, " \n") {
			return nil, usage.Errorf("%s is a file, not SQL: run a script with --file, or open a database with --db", text)
		}
		return shell.ParseScript("", []byte(text))
	case o.File != "" && o.File != "-":
		source, err := os.ReadFile(o.File)
		if err != nil {
			return nil, fmt.Errorf("cannot read --file: %w", err)
		}
		return shell.ParseScript(o.File, source)
	case atTerminal(env.Console):
		return nil, nil
	}
	source, err := readUntilCancelled(ctx, env.Console.In)
	if err != nil {
		return nil, err
	}
	return shell.ParseScript("standard input", source)
}

func atTerminal(c *console.Console) bool {
	in, isFile := c.In.(*os.File)
	return isFile && term.IsTerminal(int(in.Fd())) && c.Printer().Width > 0
}

func readUntilCancelled(ctx context.Context, in io.Reader) ([]byte, error) {
	var source []byte
	failure := make(chan error, 1)
	go func() {
		var err error
		source, err = io.ReadAll(in)
		failure <- err
	}()
	select {
	case err := <-failure:
		return source, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// connect opens the database, for reading alone where that is enough. Queries make no file.
func (o SQL) connect(ctx context.Context, env *Env, sh *shell.Shell, onlyReads bool) (err error) {
	place := *env
	readOnly := o.ReadOnly || onlyReads
	if path := cmp.Or(env.DB, DefaultDB); isMissing(path) && (!o.ReadOnly || env.DB == "") {
		sh.Advice = fmt.Sprintf("There was no database %s: name yours with --db.", path)
		if readOnly {
			place.DB = duck.Memory
		}
		if env.DB != "" {
			env.Console.Note("there is no database %s. It will be made only if you store something in it.", path)
		}
	}
	sh.DB, err = place.open(ctx, "", readOnly)
	sh.AddFunctions = func(ctx context.Context) error { return addFunctions(ctx, sh.DB) }
	return err
}

func isMissing(path string) bool {
	_, err := os.Stat(path)
	return path != duck.Memory && errors.Is(err, fs.ErrNotExist)
}

// addFunctions registers the solver's functions, and lets them answer to the prefix that they have in other clients.
func addFunctions(ctx context.Context, db *duck.DB) error {
	if err := plugin.Register(ctx, db.Conn()); err != nil {
		return err
	}
	if strings.EqualFold(db.Catalog, call.Catalog) { // the user's own file has that name
		return nil
	}
	aliases, err := call.Aliases()
	if err != nil {
		return err
	}
	return db.Exec(ctx, call.Attach+";"+aliases)
}
