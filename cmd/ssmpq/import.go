package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/job"
)

func newImportCommand(env *job.Env, settings *config.Settings) *cobra.Command {
	var o job.Import
	cmd := &cobra.Command{
		Use:   "import SOURCE --table NAME",
		Short: "Store any source as a table that SQL, R and Python can join",
		Long: `import reads a source as the other commands do, and stores it as a table of your own in
` + job.DefaultDB + `, or in --db. Each column gets the type that its values have, and missing
codes become NULL. A variable's label becomes its column's comment, and value labels go
in a second table, NAME_labels.

A graph file gives its ties, and FILE#nodes its people.`,
		Example: `  ssmpq import pupils.sav --table pupils
  ssmpq import scores.csv --table scores --missing -9 --replace
  ssmpq import 'school.graphml#nodes' --table roster`,
		Args: arguments(1, 1, "one source"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Source = args[0]
			o.Replace = o.Replace && settings.Source("replace") == config.CommandLine // a forgotten setting must not cost a table
			return o.Run(cmd.Context(), env)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&o.Table, "table", "", "the new table's `name`, or SCHEMA.NAME")
	flags.BoolVar(&o.Replace, "replace", false, "replace a table of that name, if there is one")
	addFormatFlags(cmd, &o.Format)
	return cmd
}
