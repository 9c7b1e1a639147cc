package schema

// Contrasts declares the table contrasts.
var Contrasts = declare(Object{
	Name: "contrasts", Kind: TableKind, Part: OfModels, Since: 2,
	Comment: "The trial's result: how each arm differs from the reference arm in its change from baseline. One row " +
		"for each score, population, arm but the reference, and time after baseline, and one for their plain " +
		"average. fits has the models that they come from.",
	Columns: []Column{
		text("outcome", "The score that was modelled."),
		text("population", "everyone, the primary result; or planned, those whose planned_role is recipient or "+
			"peer."),
		text("arm", "The arm that is compared with the reference arm."),
		text("time", "A time after baseline, as text. NULL for the average over those times."),
		measure("estimate", "The arm's change from baseline, less the reference arm's, allowing for what fits.adjusted lists."),
		measure("std_error", "Its standard error."),
		measure("df", "Its degrees of freedom: Satterthwaite's, from a mixed model."),
		measure("p_value", "Two-sided, with no correction for several outcomes, arms or times."),
		measure("ci_low", "The lower end of the 95% confidence interval."),
		measure("ci_high", "Its upper end."),
		measure("p_randomized", "Two-sided, from the rank of the arms' difference in mean change among 999 "+
			"redraws of the arms. Only on the average for everyone, when ssmpq drew the arms."),
		measure("standardized", "The estimate over the score's standard deviation at baseline, in all arms together.").since(3),
	},
})

// Effects declares the table effects.
var Effects = declare(Object{
	Name: "effects", Kind: TableKind, Part: OfModels,
	Comment: "The fixed effects: one row for each model and term, in the model's order.",
	Columns: []Column{
		text("outcome", "The score that was modelled."),
		text("term", "The coefficient, named as lme4 names it: week:armExp is Exp's trend less the reference "+
			"arm's."),
		measure("estimate", "The REML estimate."),
		measure("std_error", "Its standard error."),
		measure("df", "Satterthwaite's degrees of freedom."),
		measure("t_value", "estimate / std_error."),
		measure("p_value", "Two-sided, with no correction for several outcomes."),
		measure("ci_low", "The lower end of the 95% confidence interval."),
		measure("ci_high", "Its upper end."),
	},
})

// Variances declares the table variances.
var Variances = declare(Object{
	Name: "variances", Kind: TableKind, Part: OfModels,
	Comment: "The variance components: one row for each variance and covariance, as in lme4's " +
		"as.data.frame(VarCorr(fit)).",
	Columns: []Column{
		text("outcome", "The score that was modelled."),
		text("grouping", "The column whose groups vary, or Residual."),
		text("term", "(Intercept) or the slope. NULL for the residual."),
		text("other_term", "The slope, in the row of a covariance. Otherwise NULL."),
		measure("variance", "The variance, or the covariance of term and other_term."),
		measure("std_dev", "The square root of a variance. NULL for a covariance."),
		measure("correlation", "The correlation of term and other_term. NULL for a variance, or if either has "+
			"none."),
	},
})

// Fits declares the table fits.
var Fits = declare(Object{
	Name: "fits", Kind: TableKind, Part: OfModels,
	Comment: "The mixed models: one row for each.",
	Columns: []Column{
		text("outcome", "The score that was modelled."),
		text("formula", "The model, as lme4 reads it. The table levels gives the order of each factor's levels."),
		count("observations", "The rows that were fitted."),
		measure("reml_criterion", "-2 times the restricted log-likelihood."),
		flag("singular", "Whether a variance is zero or a correlation is ±1."),
		flag("converged", "Whether the search ended at a well-defined minimum."),
		count("incomplete", "The rows left out for a missing value."),
		text("source", "The file, table or query that the model was fitted to, or NULL for panel."),
		text("finding", "The result in plain words, a sentence a line. NULL if the model does not compare the "+
			"arms as they were drawn."),
		text("warnings", "Every warning, one a line."),
		text("notes", "What else a reader should know of the model, one note a line.").since(2),
		text("baseline_time", "The time from which contrasts measures change, or NULL if it has no rows for "+
			"this score.").since(2),
		text("contrast_formula", "The model behind the rows of contrasts for everyone, or NULL if there are "+
			"none. If whole units were drawn and it has no random term, it is fitted to their mean changes.").since(2),
		text("planned_formula", "The model behind those for the planned population, or NULL.").since(2),
		measure("icc", "The intracluster correlation: the share of the score's variance at baseline that lies "+
			"between the clusters that were drawn. NULL unless the model has them as a level.").since(2),
		text("adjusted", "The columns of --adjust, as a JSON list, or NULL. In contrast_formula each has its value at "+
			"baseline, and baseline is the score's own.").since(3),
	},
})

// Levels declares the table levels.
var Levels = declare(Object{
	Name: "levels", Kind: TableKind, Part: OfModels,
	Comment: "The models' categorical predictors: one row for each model, column and level. To refit a model, make " +
		"each such column a factor with these levels. Any other predictor is a number: a date counts days " +
		"since 1970, and a timestamp seconds, as in R, or days if every one falls at midnight.",
	Columns: []Column{
		text("outcome", "The score that was modelled."),
		text("variable", "The column, or factor(column) where the formula has that."),
		text("level", "One of its values, as text: TRUE and FALSE for a BOOLEAN. For a column in value_labels, "+
			"the label."),
		count("level_order", "Its place, from 1 for the reference."),
	},
})
