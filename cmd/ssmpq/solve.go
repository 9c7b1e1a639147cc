package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/plan"
)

func newSolveCommand(env *job.Env, settings *config.Settings) *cobra.Command {
	o := job.Solve{Request: plan.Defaults()}
	cmd := &cobra.Command{
		Use:   "solve SOURCE",
		Short: "Pick the recipients, assign them to professionals, and store the plan",
		Long: `solve reads a network, and picks whom to link to which professional so that the most Δ-SGs
disappear. It stores the plan as tables such as summary, recipients, assignments and reserves, in
place of the schema's earlier plan, whose summary stays in history.

SOURCE is a file or glob (CSV and other text, .xlsx, SPSS, Stata, SAS, GraphML, Pajek, UCINET, Parquet,
JSON or DuckDB), FILE#NAME for a table or sheet, a table or view in --db, or a SELECT or FROM query.`,
		Example: `  ssmpq solve friends.csv
  ssmpq solve study.duckdb --delta 6 --professionals 4 --budget 40
  ssmpq solve friends.parquet --target 80% --schema most
  ssmpq solve survey.xlsx --id pupil --nominations 'friend*' --missing 99 --group school
  ssmpq solve friends.csv --roster pupils.csv --weight depression --staff staff.csv --serves 'staff.school = roster.school'
  ssmpq solve friends.csv --keep agreed.csv --declined declined.csv
  ssmpq solve friends.csv --roster pupils.csv --fair-by school --floor max
  ssmpq solve friends.csv --arm Exp`,
		Args: arguments(1, 1, "one source of ties"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Network.Source, o.HasDelta = args[0], settings.Source("delta") != config.Default
			if err := settings.KeepStronger(cmd, "budget", "target"); err != nil {
				return err
			}
			if err := settings.KeepStronger(cmd, "professionals", "staff"); err != nil {
				return err
			}
			return o.Run(cmd.Context(), env)
		},
	}
	cmd.Flags().SortFlags = false
	addSettings(cmd, o.Table())
	addOutFlag(cmd, env)
	return cmd
}
