package shell

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
)

var errQuit = errors.New("quit")

var commandNames = []string{".format", ".help", ".quit", ".rows", ".tables", ".timer"}

const help = `End a statement with a semicolon. It may run over several lines.

  .tables [NAME]   the tables, views and functions, or the columns of one
  .format NAME     print as table, csv, json or markdown
  .rows N          show N rows of a long result; 0 shows all
  .timer on|off    show how long each statement takes
  .help            this text
  .quit            leave, as Ctrl-D does

Tab completes names. Up and Ctrl-R recall earlier statements, which are never saved to disk.
Ctrl-C cancels the statement that you are typing or running.

  FROM ssmp.caseloads;
  FROM ssmp_summary('edges', delta := 6, budget := 40);`

func (s *Shell) command(ctx context.Context, line string) error {
	name, argument, _ := strings.Cut(strings.ReplaceAll(line, "\t", " "), " ")
	argument = strings.TrimSpace(argument)
	switch strings.ToLower(name) {
	case ".tables":
		return PrintCatalog(ctx, s.DB, s.Console, s.Schema, argument)
	case ".format", ".mode":
		return s.Console.Format.Set(argument)
	case ".rows", ".maxrows":
		rows, err := strconv.Atoi(argument)
		if err != nil || rows < 0 {
			return errors.New(".rows needs a number of rows, or 0 for all")
		}
		s.MaxRows = rows
	case ".timer":
		if argument != "on" && argument != "off" {
			return errors.New(".timer needs on or off")
		}
		s.timed = argument == "on"
	case ".help":
		s.Console.Say("%s", help)
	case ".quit", ".exit", ".q":
		return errQuit
	default:
		return fmt.Errorf("there is no command %s: .help lists them", name)
	}
	return nil
}

func (s *Shell) runTimed(ctx context.Context, st statement) error {
	start := time.Now()
	err := s.run(ctx, st)
	if s.timed && err == nil && !st.isCommand() {
		fmt.Fprintf(s.Console.Err, "%.3f s\n", time.Since(start).Seconds())
	}
	return err
}
