package main

import (
	"github.com/spf13/cobra"

	"ssmpq/internal/cli/config"
	"ssmpq/internal/cli/job"
	"ssmpq/internal/plan"
)

// What the shell offers for --algorithm and --prune.
var (
	algorithmNames = []string{"auto", "exact", "esgr", "smmtg", "brute", "random", "bigclam"}
	pruningNames   = []string{"cost+triangle+subset", "cost", "triangle", "subset", "none"}
)

func newSolveCommand(env *job.Env, settings *config.Settings) *cobra.Command {
	o := job.Solve{Settings: planning.Defaults()}
	cmd := &cobra.Command{
		Use:   "solve SOURCE",
		Short: "Pick the recipients, assign them to professionals, and store the plan",
		Long: `solve reads a network, and picks whom to link to which professional so that the most Δ-SGs
disappear. It stores the plan as the tables summary, participants, recipients, assignments and
subgroups, in place of the schema's earlier plan, whose summary stays in history.

SOURCE is a file or glob (CSV and other text, Parquet, JSON, .xlsx, DuckDB), FILE#NAME for a table or
sheet, a table or view in --db, or a SELECT or FROM query.`,
		Example: `  ssmpq solve friends.csv
  ssmpq solve study.duckdb --delta 6 --professionals 4 --budget 40
  ssmpq solve friends.parquet --target 80% --schema most
  ssmpq solve survey.xlsx --id pupil --nominations 'friend*' --missing 99 --group school
  ssmpq solve friends.csv --roster ssmp.arms --eligible "arm = 'Exp'"`,
		Args: arguments(1, 1, "one source of ties"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Source = args[0]
			if err := settings.KeepStronger(cmd, "budget", "target"); err != nil {
				return err
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVar(&o.Delta, "delta", o.Delta, "Δ: the most friends that a member of a Δ-SG has")
	flags.IntVar(&o.Professionals, "professionals", o.Professionals, "how many professionals there are")
	flags.IntVar(&o.Budget, "budget", o.Budget, "the most links to make")
	flags.Var(&o.Target, "target", "in place of a budget: remove this share, such as 80%, with the fewest links")
	flags.Var(&o.Algorithm, "algorithm", "auto, exact, esgr, smmtg, brute, random or bigclam")
	flags.DurationVar(&o.TimeLimit, "time-limit", 0, "stop exact after this long, such as 5m, and keep its best plan")
	flags.Var(&o.Prune, "prune", "any of cost+triangle+subset, or none")
	flags.Var(&o.Assign, "assign", "balanced caseloads, or paper: everyone to professional 1, 2, …")
	flags.Int64Var(&o.Seed, "seed", o.Seed, "breaks ties between equally good people")
	addNetworkFlags(cmd, &o.Network)
	flags.IntVar(&o.MaxSubgroups, "max-subgroups", o.MaxSubgroups, "refuse a network with more Δ-SGs")
	flags.BoolVar(&o.Simulated, "simulated", false, "label the plan and its report as made from simulated data")
	addOutFlag(cmd, env)
	completeWith(cmd, "algorithm", algorithmNames...)
	completeWith(cmd, "assign", "balanced", "paper")
	completeWith(cmd, "prune", pruningNames...)
	return cmd
}
