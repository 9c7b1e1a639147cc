package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/grid"
	"ssmpq/internal/version"
	"ssmpq/internal/wording/usage"
)

func newRootCommand(env *job.Env, abort context.CancelCauseFunc) *cobra.Command {
	settings := new(config.Settings)
	root := &cobra.Command{
		Use:   "ssmpq",
		Short: "Plan whom to link to which professional, from a table of friendships",
		Long: `ssmpq plans network interventions. A Δ-SG is a triangle of friends who each have at most
Δ friends: a small, closed circle. Given some professionals and a budget of new links,
ssmpq picks whom to link so that the most Δ-SGs disappear, and writes the plan as tables.

Flags beat SSMPQ_* variables, which beat config.yaml, which beats the defaults.`,
		Example: `  ssmpq demo
  ssmpq solve friends.csv --delta 4 --professionals 9 --budget 90
  ssmpq sql "FROM ssmp.caseloads"`,
		Version:       fmt.Sprintf("%s (commit %s, DuckDB %s)", version.Number, version.Commit(), duck.Version()),
		SilenceUsage:  true,
		SilenceErrors: true,
		Args:          knownCommand,
		RunE:          func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := settings.Apply(cmd); err != nil {
				return usage.Mark(err)
			}
			for _, note := range settings.Notes() {
				env.Console.Note("%s", note)
			}
			return env.Limit(cmd.Context(), abort)
		},
	}
	root.SetOut(env.Console.Out)
	root.SetErr(env.Console.Err)
	root.SetFlagErrorFunc(config.ExplainFlagError)

	flags := root.PersistentFlags()
	flags.StringVar(&env.DB, "db", "", "the DuckDB `file` for results, or :memory: (default: the source if it is one, else "+job.DefaultDB+")")
	flags.StringVar(&env.Schema, "schema", job.DefaultSchema, "the `name` of the schema that holds the plan")
	flags.Var(&env.Console.Format, "format", "how results print: "+strings.Join(grid.FormatNames(), ", "))
	flags.StringVar(&settings.File, "config", "", "a settings `file`, or none (default: config.yaml, if there is one)")
	flags.BoolVar(&env.Strict, "strict", false, "make any warning an error, before anything is written")
	flags.IntVar(&env.Threads, "threads", 0, "the most cores to use (default: all)")
	flags.Var(&env.MemoryLimit, "memory-limit", "the most memory to use, such as 2GB")
	completeWith(root, "format", grid.FormatNames()...)

	cobra.EnableCommandSorting = false
	root.AddCommand(
		// One line for each command, in the order of the help.
		newDemoCommand(env, abort),
		newSolveCommand(env, settings),
		newSweepCommand(env, settings),
		newReportCommand(env),
		newSQLCommand(env),
		newTablesCommand(env),
		newImportCommand(env, settings),
		newPowerCommand(env, settings),
		newRandomizeCommand(env),
		newSurveyCommand(env, settings),
		newModelCommand(env),
	)
	config.ReadDecimals(root)
	groupFlags(root)
	return root
}

// addOutFlag is for the commands that write tables.
func addOutFlag(cmd *cobra.Command, env *job.Env) {
	cmd.Flags().StringVar(&env.Out, "out", "", "also write each table to this `folder`, as NAME.parquet")
}

// completeWith offers a flag's choices to the shell.
func completeWith(cmd *cobra.Command, flag string, choices ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// arguments accepts from least to most arguments; what names them in the refusal.
func arguments(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return usage.Errorf("%s needs %s: see ssmpq %[1]s --help", cmd.Name(), what)
		case len(args) > most:
			return usage.Errorf("%s takes %s, but got %q: put quotes around a glob, a query or a name with spaces", cmd.Name(), what, args)
		}
		return nil
	}
}

func knownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	root.SuggestionsMinimumDistance = 2
	if near := root.SuggestionsFor(args[0]); len(near) > 0 {
		return usage.Errorf("unknown command %q: did you mean %s?", args[0], near[0])
	}
	return usage.Errorf("unknown command %q: ssmpq --help lists them", args[0])
}
