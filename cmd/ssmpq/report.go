package main

import (
	"strings"

	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/wording/usage"
)

func newReportCommand(env *job.Env) *cobra.Command {
	var o job.Report
	cmd := &cobra.Command{
		Use:   "report",
		Short: "Write a folder for the study's team, for its staff, or to share",
		Long: `report writes what the database holds to a folder, for one of three readers:

  study    report.html and its figures, every table as Parquet and CSV, and scripts that refit the
           models in R and Python. It works after solve or power, and grows with survey and model.
  staff    a page and a CSV file for each professional, with their own list and nothing else.
  sharing  the results, the scripts and the columns that they need, under new random numbers.

An earlier report in the folder is replaced whole or not at all. Other files there are left alone.`,
		Example: `  ssmpq report
  ssmpq report --for staff --names "SELECT id, name, class FROM 'pupils.csv'"
  ssmpq report --for sharing --out deposit`,
		Args: arguments(0, 0, "its folder as --out, and no argument"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("names") && !strings.EqualFold(o.For, "staff") {
				return usage.Errorf("--names is for the staff's lists: add --for staff")
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.For, "for", "study", "the `reader`: study, staff or sharing")
	flags.StringVar(&o.Names, "names", "", "for staff: a `source` with each person's ID, name and the like, which is never stored")
	flags.StringVar(&env.Out, "out", "", "the `folder` to write (default: report, report-staff or report-sharing)")
	completeWith(cmd, "for", "study", "staff", "sharing")
	return cmd
}
