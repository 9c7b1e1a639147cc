package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/plan"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/wording/usage"
)

func newRandomizeCommand(env *job.Env) *cobra.Command {
	var o job.Randomize
	cmd := &cobra.Command{
		Use:     "randomize SOURCE",
		Aliases: []string{"randomise"},
		Short:   "Allocate whole schools, or clusters of friends, to the arms of a trial",
		Long: `randomize gives everyone enrolled an arm, and stores the table arms. Helping one person changes
their friends, so it draws whole clusters of friends, or with --unit whole schools or classes. Each
has the same chance of each arm.

SOURCE is the network, read as solve reads it. An allocation is a record: later steps read the
design from it, solve never removes it, and replacing it needs --redraw.`,
		Example: `  ssmpq randomize friends.csv --roster roster.csv --arms Ctrl,Exp --seed 7
  ssmpq randomize friends.csv --roster roster.csv --group school --unit school --balance poverty,sex
  ssmpq randomize friends.csv --roster roster.csv --group school --unit class --strata school
  ssmpq randomize friends.csv --roster new_roster.csv --add`,
		Args: arguments(1, 1, "one source of ties"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Network.Source, o.Given = args[0], cmd.Flags().Changed
			if cmd.Flags().Changed("eligible") {
				return usage.Errorf("--eligible is for solve: randomize gives an arm to everyone on the --roster, which can be a query")
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags, defaults := cmd.Flags(), plan.Defaults()
	flags.SortFlags = false
	addDesignFlags(cmd, &o.Settings)
	flags.Int64Var(&o.Seed, "seed", defaults.Seed, "decides the draw")
	flags.IntVar(&o.Delta, "delta", defaults.Delta, "Δ, which defines the clusters: use the one that you will plan with")
	flags.BoolVar(&o.Add, "add", false, "give an arm to those on the roster who have none, and move nobody")
	flags.BoolVar(&o.Redraw, "redraw", false, "replace an allocation, keeping it in past_arms")
	addSettings(cmd, plan.NetworkSettings(&o.Network))
	_ = flags.MarkHidden("eligible")
	flags.IntVar(&o.MaxSubgroups, "max-subgroups", defaults.MaxSubgroups, "refuse a network with more Δ-SGs")
	addOutFlag(cmd, env)
	return cmd
}

// addDesignFlags is for the commands that draw arms.
func addDesignFlags(cmd *cobra.Command, s *allocation.Settings) {
	flags := cmd.Flags()
	flags.StringSliceVar(&s.Arms, "arms", []string{"Ctrl", "Exp"}, "the arms' `names`, the reference first")
	flags.StringVar(&s.Unit, "unit", "", "draw whole schools or classes: the --group `column`, or one of the roster")
	flags.StringVar(&s.Strata, "strata", "", "a `column` of the roster, such as region, within which to draw")
	flags.StringSliceVar(&s.Balance, "balance", nil, "`columns` of the roster, numbers or labels, in which the arms should be alike")
}
