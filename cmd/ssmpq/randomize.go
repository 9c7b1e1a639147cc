package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/plan"
	"ssmpq/internal/wording/usage"
)

func newRandomizeCommand(env *job.Env) *cobra.Command {
	var o job.Randomize
	cmd := &cobra.Command{
		Use:     "randomize SOURCE",
		Aliases: []string{"randomise"},
		Short:   "Allocate whole clusters of friends to the arms of a trial",
		Long: `randomize gives everyone enrolled an arm, and stores the table arms. Helping one person changes
their friends, so it draws whole clusters: no Δ-SG spans two arms. Arms are balanced in people and
in Δ-SGs, and each cluster has the same chance of each arm.

SOURCE is the network, read as solve reads it. An allocation is a record: solve never removes it,
and replacing it needs --redraw.`,
		Example: `  ssmpq randomize friends.csv --roster roster.csv --arms Ctrl,Exp --seed 7
  ssmpq randomize friends.csv --roster roster.csv --arms Waitlist,Online,InPerson --strata school`,
		Args: arguments(1, 1, "one source of ties"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Network.Source = args[0]
			if cmd.Flags().Changed("eligible") {
				return usage.Errorf("--eligible is for solve: randomize gives an arm to everyone on the --roster, which can be a query")
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags, defaults := cmd.Flags(), plan.Defaults()
	flags.SortFlags = false
	flags.StringSliceVar(&o.Arms, "arms", []string{"Ctrl", "Exp"}, "the arms' `names`, the reference first")
	flags.StringVar(&o.Strata, "strata", "", "a `column` of the roster, such as school, within which to balance the arms")
	flags.Int64Var(&o.Seed, "seed", defaults.Seed, "decides the draw")
	flags.IntVar(&o.Delta, "delta", defaults.Delta, "Δ, which defines the clusters: use the one that you will plan with")
	flags.BoolVar(&o.Redraw, "redraw", false, "replace an allocation, keeping it in past_arms")
	addSettings(cmd, plan.NetworkSettings(&o.Network))
	_ = flags.MarkHidden("eligible")
	flags.IntVar(&o.MaxSubgroups, "max-subgroups", defaults.MaxSubgroups, "refuse a network with more Δ-SGs")
	addOutFlag(cmd, env)
	return cmd
}
