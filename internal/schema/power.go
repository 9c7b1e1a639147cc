package schema

// Power declares the table power.
var Power = declare(Object{
	Name: "power", Kind: TableKind, Part: Apart, Since: 3,
	Comment: "How often simulated trials found an effect: one row for each budget, effect and population. The scores " +
		"were made up, under the assumptions in the last columns.",
	Columns: []Column{
		count("budget", "The most links in each arm's plan."),
		measure("effect", "The benefit at every later time, in baseline standard deviations. At 0, power is the error rate."),
		text("population", "everyone, the primary result; or planned, the recipients and peers of each arm's own plan."),
		measure("people", "The mean number of people in that population, in all arms."),
		measure("estimate", "The mean estimate of the benefit, in the same units as effect."),
		measure("power", "The share of the trials with p < 0.05. One that could not be analysed found nothing."),
		measure("power_low", "The lower end of its 95% interval, which allows only for the number of trials."),
		measure("power_high", "The upper end."),
		count("trials", "The trials that were simulated."),
		count("failed", "Those of them that could not be analysed."),
		measure("reached", "The mean number of recipients and peers in the treated arm."),
		measure("treated", "The mean number of people in that arm."),
		count("arms", "The number of arms. The effect is in one, which is compared with the reference."),
		count("clusters", "The clusters of friends, or the units, that were drawn."),
		text("unit", "The column whose schools or classes were drawn whole, or NULL."),
		text("strata", "The column within which the arms were drawn, or NULL."),
		text("balance", "The columns in which the arms were made alike, as a JSON list, or NULL."),
		count("delta", "The Δ of the clusters and the plans."),
		flag("adjusted", "Whether the analysis was adjusted for baseline."),
		text("effect_on", "Who got the effect: reached, the recipients and their peers; or everyone in the arm."),
		text("times", "When scores were taken, as a JSON list. The first is the baseline."),
		measure("icc", "The clusters' share of a score's variance."),
		measure("stability", "The share of the clusters' variance, and of the people's, that lasts from time to time."),
		measure("dropout", "The share who had left, at random, by the last time."),
		bigint("seed", "The seed of the simulation."),
		text("fingerprint", "Identifies the network, as in summary."),
	},
})
