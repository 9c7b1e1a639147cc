package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ssmpq/internal/cli/job"
	"ssmpq/sqlsrc"
)

// addNetworkFlags is for the commands that read a network.
func addNetworkFlags(cmd *cobra.Command, o *job.Network) {
	flags := cmd.Flags()
	flags.StringVar(&o.From, "from", "", "the `column` of those who name a friend (default: found by its name)")
	flags.StringVar(&o.To, "to", "", "the `column` of the friends named")
	flags.StringVar(&o.Where, "where", "", "use only the rows that meet this SQL `condition`")
	flags.StringVar(&o.Nominations, "nominations", "", "read one row a person, with friends in the `columns` that match, such as 'friend*'")
	flags.StringVar(&o.ID, "id", "", "the `column` of the person's own ID, in a nomination table or roster")
	flags.BoolVar(&o.Matrix, "matrix", false, "read an adjacency matrix")
	addFormatFlags(cmd, &o.Format)
	addEitherFlag(cmd, &o.Mutual, "ties", "any", "mutual", "one nomination makes a tie (any), or both are needed (mutual)")
	flags.StringVar(&o.Group, "group", "", "a `column`, such as school, within which IDs are unique")
	flags.StringVar(&o.WaveColumn, "wave-column", "", "the `column` that tells repeated networks apart")
	flags.StringVar(&o.Wave, "wave", "", "the `wave` to use (default: the first)")
	flags.StringVar(&o.Roster, "roster", "", "a `source` that lists everyone enrolled")
	flags.StringVar(&o.Eligible, "eligible", "", "a SQL `condition` on the roster: who may be a recipient")
	addEitherFlag(cmd, &o.DropOffRoster, "off-roster", "keep", "drop", "keep people who are not on the roster, as friends only, or drop them")
}

// addFormatFlags is for the commands that read a user's file.
func addFormatFlags(cmd *cobra.Command, o *sqlsrc.Format) {
	flags := cmd.Flags()
	flags.StringVar(&o.Encoding, "encoding", "", "the `name` of a text file's encoding, such as big5 (default: detected)")
	flags.StringVar(&o.Header, "header", "", "whether the first row names the columns, `true|false` (default: detected)")
	flags.Lookup("header").NoOptDefVal = "true"
	flags.StringSliceVar(&o.Missing, "missing", nil, "`codes` that mean no answer, besides blank and NA, such as 99,-9")
}

// joinHeaderValue makes --header false mean --header=false. The flag also stands alone, so the
// parser would take its value for an argument.
func joinHeaderValue(args []string) []string {
	at := slices.Index(args, "--header")
	if at < 0 || at+1 == len(args) || !slices.Contains([]string{"true", "false", "yes", "no"}, strings.ToLower(args[at+1])) {
		return args
	}
	return slices.Concat(args[:at], []string{"--header=" + args[at+1]}, args[at+2:])
}

// either is a flag with two words, of which the second means true.
type either struct {
	value   *bool
	off, on string
}

func addEitherFlag(cmd *cobra.Command, value *bool, name, off, on, help string) {
	cmd.Flags().Var(either{value, off, on}, name, help)
	completeWith(cmd, name, off, on)
}

func (e either) Set(word string) error {
	if word = strings.ToLower(strings.TrimSpace(word)); word != e.off && word != e.on {
		return fmt.Errorf("give %s or %s", e.off, e.on)
	}
	*e.value = word == e.on
	return nil
}

func (e either) String() string {
	if *e.value {
		return e.on
	}
	return e.off
}

func (e either) Type() string { return e.off + "|" + e.on }
