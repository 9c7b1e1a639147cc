package main

import (
	"slices"

	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/plan"
	"ssmpq/internal/plan/sweep"
	"ssmpq/internal/trial/power"
)

func newPowerCommand(env *job.Env, settings *config.Settings) *cobra.Command {
	o, budgets := job.Power{Assumptions: power.Defaults(), Plan: plan.Defaults()}, sweep.Defaults().Budgets
	cmd := &cobra.Command{
		Use:   "power SOURCE",
		Short: "Simulate a trial many times, to see whether it would find an effect",
		Long: `power says how often a trial on this network would find a benefit of a given size. Each simulated
trial draws the arms as randomize would, plans for each as solve would, makes up scores, and
compares the arms as model would. It takes their flags, and replaces only the table power.

SOURCE is the network, read as solve reads it. A score has a standard deviation of 1.`,
		Example: `  ssmpq power friends.csv --budget 40,90
  ssmpq power friends.csv --group school --unit school --effect-on everyone --times 0,6,12 --adjust baseline`,
		Args: arguments(1, 1, "one source of ties"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Plan.Network.Source, o.Budgets = args[0], budgets.Values
			if err := settings.KeepStronger(cmd, "professionals", "staff"); err != nil {
				return err
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(&o.Effects, "effect", "the `benefits` to try, in baseline standard deviations; 0 is always tried too")
	flags.StringVar(&o.EffectOn, "effect-on", o.EffectOn, "`who` benefits: reached, the recipients and their peers; or everyone in the arm")
	flags.StringSliceVar(&o.Times, "times", o.Times, "the `times` at which scores are taken, the baseline first")
	flags.Var(&o.ICC, "icc", "the clusters' share of a score's variance")
	flags.Var(&o.Stability, "stability", "the share of the clusters' variance, and of the people's, that lasts from time to time")
	flags.Var(&o.Dropout, "dropout", "the share who have left, at random, by the last time")
	flags.IntVar(&o.Trials, "trials", o.Trials, "how many trials to simulate")
	flags.StringSliceVar(&o.Adjust, "adjust", nil, "`baseline`, to adjust for each person's first score")
	flags.Var(&budgets, "budget", "the most links in each arm's plan, as a list such as 40,90")
	addDesignFlags(cmd, &o.Design)
	flags.StringVar(&o.Plan.Arm, "arm", "", "the `name` of the arm that has the effect (default: the second)")
	flags.Int64Var(&o.Plan.Seed, "seed", o.Plan.Seed, "decides the simulation")
	// Links kept and refusals come after the draw, and a target has no place beside a list of budgets.
	addSettings(cmd, slices.DeleteFunc(o.Plan.Table(), func(s plan.Setting) bool {
		return slices.Contains([]string{"target", "keep", "declined"}, s.Flag)
	}))
	config.KeepApart(cmd, "effect", "times") // demo and survey have keys of these names
	completeWith(cmd, "effect-on", power.Reached, power.Everyone)
	addOutFlag(cmd, env)
	return cmd
}
