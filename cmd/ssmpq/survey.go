package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/wording/usage"
)

func newSurveyCommand(env *job.Env, settings *config.Settings) *cobra.Command {
	var o job.Survey
	cmd := &cobra.Command{
		Use:   "survey SOURCE",
		Short: "Join questionnaire scores to the plan",
		Long: `survey reads scores, long or wide, checks them, and stores the table panel: one row for each
person and time, with their arm and their part in the plan. The views prevalence, severity,
sg_change, sg_ratio and flow summarise it. A score at its cut-off counts as a case.

Ranges, cut-offs and severity bands can be set under instruments in config.yaml.`,
		Example: `  ssmpq survey scores.csv --id id --time week --scores iad,depression --cutoff iad=40,depression=10
  ssmpq survey scores.xlsx --wide 'depression_w{time},iad_w{time}' --time week --missing -9
  ssmpq survey scores.csv --scores depression --wave-times 1=0,2=4,3=8 --by gender`,
		Args: arguments(1, 1, "one source of scores"),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Source = args[0]
			if err := settings.Decode(config.Instruments, &o.Instruments); err != nil {
				return usage.Mark(err)
			}
			if settings.Source("wide") > settings.Source("scores") {
				o.Scores = nil
			} else if settings.Source("scores") > settings.Source("wide") {
				o.Wide = nil
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&o.ID, "id", "", "the `column` of the person's ID (default: found by its name)")
	flags.StringVar(&o.Time, "time", "", "the time's `column`, or with --wide its new name (default: found by its name)")
	flags.StringSliceVar(&o.Scores, "scores", nil, "the `columns` of scores (default: the config's instruments)")
	flags.StringSliceVar(&o.Wide, "wide", nil, "in place of --scores: `patterns` for the columns of a wide survey, such as 'iad_w{time}'")
	flags.StringSliceVar(&o.Cutoffs, "cutoff", nil, "the lowest score of a case, as `pairs` such as iad=40")
	flags.StringSliceVar(&o.Ranges, "range", nil, "the valid scores, as `pairs` such as iad=0..100")
	flags.StringSliceVar(&o.By, "by", nil, "`columns` that split the views, such as gender")
	flags.StringSliceVar(&o.Times, "times", nil, "the times in order, if they are `labels`: pre,post, or with their spacing pre=0,post=6")
	flags.StringSliceVar(&o.WaveTimes, "wave-times", nil, "the time of each wave of the network, as `pairs` such as 1=0,2=4, or none")
	flags.StringVar(&o.Group, "group", "", "the `column` of the plan's groups (default: the one that solve had)")
	flags.StringVar(&o.ArmColumn, "arm-column", "", "the `column` of the survey's own arms (default: arm, if there is one)")
	flags.StringSliceVar(&o.Arms, "arms", nil, "the `names` of the survey's own arms, the reference first")
	flags.StringVar(&o.Unit, "unit", "", "for the survey's own arms, the `column` of the schools or classes that were drawn whole")
	flags.StringVar(&o.Withdrawn, "withdrawn", "", "a `source` of people whose scores must not be kept")
	addFormatFlags(cmd, &o.Format)
	addOutFlag(cmd, env)
	return cmd
}
