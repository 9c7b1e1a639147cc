package main

import (
	"strings"

	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
)

func newTablesCommand(env *job.Env) *cobra.Command {
	return &cobra.Command{
		Use:   "tables [NAME]",
		Short: "List the tables, views and functions, or the columns of one",
		Example: `  ssmpq tables
  ssmpq tables participants
  ssmpq tables --db study.duckdb delta6.summary`,
		Args: arguments(0, 1, "one name"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return job.Tables(cmd.Context(), env, strings.Join(args, ""))
		},
	}
}
