package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/plan/sweep"
)

func newSweepCommand(env *job.Env, settings *config.Settings) *cobra.Command {
	o := job.Sweep{Grid: sweep.Defaults()}
	cmd := &cobra.Command{
		Use:   "sweep SOURCE",
		Short: "Compare values of Δ, professionals, budget, floor, algorithm and pruning",
		Long: `sweep reads a network once, makes a plan for every combination of the settings, and stores their
figures as the table sweep. It does not touch the stored plan. SOURCE is as for solve.

Numbers are lists or ranges: 10,90 or 3..10, or 10..90:20 for every 20th. A setting that does
not apply, such as smmtg at Δ=4, is skipped with a note.`,
		Example: `  ssmpq sweep friends.csv --delta 3..10
  ssmpq sweep friends.csv --budget 50..150:20 --professionals 4,9
  ssmpq sweep friends.csv --fair-by 'degree <= 3' --floor none,20%,max
  ssmpq sweep friends.csv --algorithm auto,esgr,random --prune none,cost+subset`,
		Args: arguments(1, 1, "one source of ties"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Shared.Network.Source = args[0]
			if err := settings.KeepStronger(cmd, "professionals", "staff"); err != nil {
				return err
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(&o.Deltas, "delta", "values of Δ: the most friends that a member of a Δ-SG has")
	flags.Var(&o.Professionals, "professionals", "how many professionals there are")
	flags.Var(&o.Budgets, "budget", "the most links to make")
	flags.Var(&o.Floors, "floor", "`shares` that every group of --fair-by must lose, such as none,20%,max")
	flags.Var(&o.Algorithms, "algorithm", "any of auto, exact, esgr, smmtg, brute, random and bigclam")
	flags.DurationVar(&o.Shared.TimeLimit, "time-limit", 0, "stop each run of exact after this long, such as 30s")
	flags.Var(&o.Prunings, "prune", "sets of pruning rules, such as none,cost,cost+subset")
	flags.IntVar(&o.Shared.MaxSubgroups, "max-subgroups", o.Shared.MaxSubgroups, "skip a Δ with more Δ-SGs")
	addSettings(cmd, o.SharedSettings())
	addOutFlag(cmd, env)
	return cmd
}
