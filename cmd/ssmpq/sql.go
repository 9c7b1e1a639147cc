package main

import (
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/cmd/ssmpq/internal/shell"
)

func newSQLCommand(env *job.Env) *cobra.Command {
	var o job.SQL
	cmd := &cobra.Command{
		Use:   "sql [SQL]",
		Short: "Run SQL from the argument, a file, standard input or a prompt",
		Long: `sql runs DuckDB's SQL on the database, and prints the rows of each statement that gives any.
With no statements it opens a prompt. A script stops at its first error.

The solver is there as table functions: ssmp_summary, ssmp_recipients and one for each other table
of a plan, and ssmp_plan for them all. ssmpq tables lists them, with everything else.`,
		Example: `  ssmpq sql
  ssmpq sql "FROM ssmp.caseloads"
  ssmpq sql --format csv "FROM ssmp.recipients ORDER BY rank" > recipients.csv
  ssmpq sql --db study.duckdb "FROM ssmp_summary('edges', delta := 6, budget := 40)"
  ssmpq sql --readonly --file questions.sql`,
		Args: arguments(0, 1, "one argument with all its statements"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Arguments = args
			return o.Run(cmd.Context(), env)
		},
	}
	cmd.Flags().StringVar(&o.File, "file", "", "run the statements in this `script`")
	cmd.Flags().BoolVar(&o.ReadOnly, "readonly", false, "refuse to change the database")
	cmd.Flags().IntVar(&o.MaxRows, "max-rows", shell.DefaultMaxRows, "how many rows of a long result a terminal shows; 0 for all")
	return cmd
}

// commentedSQL is a comment and then a line of something else. The name of a flag would end at an equals sign.
var commentedSQL = regexp.MustCompile(`^--(\s[^\n]*|[^=\n]*)\n`)

// shieldComments keeps SQL that starts with a comment from being read as a flag.
func shieldComments(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		if commentedSQL.MatchString(arg) {
			args[i] = " " + arg
		}
	}
	return args
}
