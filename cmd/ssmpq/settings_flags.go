package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ssmpq/internal/plan"
	"ssmpq/sqlsrc"
)

// addSettings makes a flag of each row of the table of settings, unless the command has its own of that name.
func addSettings(cmd *cobra.Command, settings []plan.Setting) {
	for _, s := range settings {
		if s.Flag == "strict" { // every command inherits it
			continue
		}
		if cmd.Flags().Lookup(s.Flag) == nil {
			cmd.Flags().Var(s.Value, s.Flag, s.Help)
		}
		if s.IsSwitch() || s.Flag == "header" {
			cmd.Flags().Lookup(s.Flag).NoOptDefVal = "true"
		}
		if s.Choices != nil {
			completeWith(cmd, s.Flag, s.Choices...)
		}
	}
}

// addFormatFlags is for the commands that read a user's file.
func addFormatFlags(cmd *cobra.Command, o *sqlsrc.Format) { addSettings(cmd, plan.FormatSettings(o)) }

// joinHeaderValue makes --header false mean --header=false. The flag also stands alone, so the
// parser would take its value for an argument.
func joinHeaderValue(args []string) []string {
	at := slices.Index(args, "--header")
	if at < 0 || at+1 == len(args) || !slices.Contains([]string{"true", "false", "yes", "no"}, strings.ToLower(args[at+1])) {
		return args
	}
	return slices.Concat(args[:at], []string{"--header=" + args[at+1]}, args[at+2:])
}
