package main

import (
	"github.com/spf13/cobra"

	"ssmpq/cmd/ssmpq/internal/job"
)

func newModelCommand(env *job.Env) *cobra.Command {
	var o job.Model
	cmd := &cobra.Command{
		Use:   "model [SOURCE]",
		Short: "Fit a mixed model to the panel, or to any table",
		Long: `model compares the arms: for each score in the panel, how each arm's change from baseline differs
from the reference arm's, at each time and on average. That is the table contrasts. It comes from

  score ~ factor(week) * arm + (1 + week | participant_id) + (1 + week | cluster_id)

fitted by REML with Satterthwaite's degrees of freedom, as R's lmerTest does. The last term is there
if ssmpq drew the arms, and so are the strata and p_randomized, a p-value from drawing them again.
If whole schools or classes were drawn, a t test compares their mean changes instead.
The tables effects, variances and fits have the model above with week as a straight line.

--formula takes + * : factor() and up to two nested random terms, each with at most one slope.`,
		Example: `  ssmpq model
  ssmpq model --adjust baseline,gender
  ssmpq model --formula 'score ~ factor(week) * arm + gender + (week | participant_id) + (week | cluster_id)'
  ssmpq model "FROM ssmp.panel WHERE sgs_before > 0"
  ssmpq model trial.csv --formula 'bdi ~ month * treatment + (1 | id)' --reference treatment=usual`,
		Args: arguments(0, 1, "at most one source"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				o.Source = args[0]
			}
			return o.Run(cmd.Context(), env)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&o.Adjust, "adjust", nil, "`columns` known before the draw to adjust for; baseline is each score's own first value")
	flags.StringVar(&o.Formula, "formula", "", "the `model`, in lme4's notation; the outcome \"score\" stands for each score")
	flags.StringSliceVar(&o.Scores, "scores", nil, "the `columns` to model (default: all the panel's scores)")
	flags.StringSliceVar(&o.Factors, "factors", nil, "numeric `columns` to treat as categories")
	flags.StringSliceVar(&o.Reference, "reference", nil, "the level that others are compared with, as `pairs` such as arm=Ctrl")
	addFormatFlags(cmd, &o.Format)
	addOutFlag(cmd, env)
	return cmd
}
