package main

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/wording/usage"
)

func newDemoCommand(env *job.Env, cancel context.CancelCauseFunc) *cobra.Command {
	o := job.Demo{Dir: job.DefaultDemoDir}
	o.Execute = func(ctx context.Context, arguments []string) error {
		root := newRootCommand(&job.Env{Console: env.Console}, cancel)
		root.SetArgs(append(arguments, "--threads", strconv.Itoa(env.Threads)))
		return root.ExecuteContext(ctx)
	}
	cmd := &cobra.Command{
		Use:   "demo [DIR]",
		Short: "Simulate a trial, and run every step on it",
		Long: `demo simulates 812 people, three waves of their friendships and nine weeks of scores with a planted
effect. It then runs randomize, solve, survey, model and report on them, in DIR (default: ` + job.DefaultDemoDir + `).
The input files and the commands stay there, to repeat on your own data.

It never writes in a folder that holds files and that it did not make.`,
		Example: `  ssmpq demo
  ssmpq demo no-effect --effect 0 --seed 5`,
		Args: arguments(0, 1, "at most one folder"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("db") || cmd.Flags().Changed("schema") {
				return usage.Errorf("demo keeps its own database in its folder: leave out --db and --schema")
			}
			if len(args) > 0 {
				o.Dir = args[0]
			}
			return o.Run(cmd.Context(), env)
		},
	}
	cmd.Flags().Int64Var(&o.Seed, "seed", 7, "decides the cohort, the arms and the scores")
	cmd.Flags().Float64Var(&o.Effect, "effect", job.DefaultEffect, "the planted effect, in `points` a week; 0 for none")
	return cmd
}
