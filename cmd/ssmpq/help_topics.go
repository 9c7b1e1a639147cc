package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// topics part a long list of flags by task. The first has every flag that no other names.
var topics = []struct{ heading, flags string }{
	{"What to do", ""},
	{"Reading the ties", "from to nominations id matrix ties group wave-column wave where missing header encoding"},
	{"Who takes part", "roster eligible off-roster unanswered arm"},
	{"Staff, priorities and answers", "staff serves weight fair-by floor keep declined"},
	{"Results and limits", "out simulated max-subgroups"},
	{"For the paper's experiments", "algorithm time-limit prune assign"},
}

// mostInOneList is the most flags that a help lists under a single heading.
const mostInOneList = 20

// groupFlags has the help of each command with many flags list them by topic.
func groupFlags(root *cobra.Command) {
	cobra.AddTemplateFunc("flagsByTopic", flagsByTopic)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), "Flags:\n{{.LocalFlags.FlagUsages", "{{flagsByTopic .LocalFlags", 1))
}

func flagsByTopic(flags *pflag.FlagSet) string {
	sets, total := make([]pflag.FlagSet, len(topics)), 0
	flags.VisitAll(func(flag *pflag.Flag) {
		topic := slices.IndexFunc(topics, func(t struct{ heading, flags string }) bool {
			return slices.Contains(strings.Fields(t.flags), flag.Name)
		})
		sets[max(0, topic)].AddFlag(flag)
		total++
	})
	if total <= mostInOneList {
		return "Flags:\n" + flags.FlagUsages()
	}
	var lists []string
	for i := range sets {
		if sets[i].HasAvailableFlags() {
			lists = append(lists, topics[i].heading+":\n"+sets[i].FlagUsages())
		}
	}
	return strings.Join(lists, "\n")
}
