package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
)

func newReportCommand(env *job.Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report",
		Short: "Export the plan and the study for R, Python and people",
		Long: `report writes what the database holds to a folder: report.html, a page for the people who act on
the plan; every table as Parquet and CSV; and scripts that refit the models in R and Python.
It works after solve alone, and grows with sweep, survey and model.

An earlier report in the folder is replaced whole or not at all. Other files there are left alone.`,
		Example: `  ssmpq report
  ssmpq report --db study.duckdb --schema delta6 --out delta6-report`,
		Args: arguments(0, 0, "its folder as --out, and no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error { return job.Report{}.Run(cmd.Context(), env) },
	}
	cmd.Flags().StringVar(&env.Out, "out", "", "the `folder` to write (default: "+job.DefaultReport+")")
	return cmd
}
