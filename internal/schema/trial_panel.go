package schema

// Panel declares the table panel.
var Panel = declare(Object{
	Name: "panel", Kind: TableKind, Part: OfPanel, Query: "study/panel.sql",
	Comment: "The survey joined to the plan: one row for each person and time in the survey. The table study names " +
		"its time column, and instruments its scores.",
	Columns: []Column{
		label("group_id", "The group within which participant_id is unique.").optional(),
		label("participant_id", "The person's ID."),
		count("person", "Numbers the pairs of group and ID. Group by this in a model.").optional(),
		text("arm", "The person's arm, or NULL if they have none."),
		text("role", "recipient, peer, unreached or outside, as in participants. NULL for someone not in the "+
			"plan."),
		count("cluster_id", "The cluster or unit that was randomised or, if that is not known, their cluster in the plan."),
		count("degree", "Their number of friends in the plan's network."),
		count("sgs_before", "The Δ-SGs that they were in before the plan."),
		count("sgs_after", "Those that the plan leaves."),
		count("sgs", "Their Δ-SGs in the network's wave at this time. NULL if there is none, or they were "+
			"absent: not in its rows, or only named by others.").optional(),
		count("wave_degree", "Their number of friends in that wave. NULL when sgs is.").optional().since(2),
		flag("answered", "Whether they named anyone: in the wave at this time if there is one, and otherwise "+
			"in the plan's network. NULL where the ties do not say who named whom.").since(2),
		text("planned_role", "Their role in the plan that their own arm had or would have had. NULL without "+
			"solve --arm.").since(2),
		text("stratum", "The stratum within which their arm was drawn.").optional().since(2),
		measure("time_number", "The time's number in the table times, on which people and clusters have their "+
			"trends.").optional().since(2),
	},
})

// Study declares the table study.
var Study = declare(Object{
	Name: "study", Kind: TableKind, Part: OfPanel,
	Comment: "How the panel was made: one row.",
	Columns: []Column{
		text("source", "The survey that was read."),
		text("time_column", "The panel's time column."),
		text("person_column", "The panel's column that identifies a person: participant_id, or person with "+
			"groups."),
		text("by_columns", "The columns that split the views, as a JSON list."),
		text("reference_arm", "The arm with which the others are compared, or NULL without arms."),
		flag("randomized", "Whether the arms were drawn by cluster, by ssmpq randomize."),
		count("people", "The people in the panel."),
		count("rows_read", "The survey's rows."),
		count("rows_left_out", "Those with no ID, no time, or an ID that the plan's type cannot hold."),
		count("only_in_survey", "People in the survey who are not in the plan."),
		count("only_in_plan", "People in the plan who are not in the survey."),
		text("warnings", "Every warning, one a line."),
		bigint("allocation_seed", "The seed from which the arms were drawn. NULL unless randomized.").since(2),
		count("strata", "The number of strata within which they were drawn. NULL without strata.").since(2),
		text("unit", "The column whose schools or classes were drawn whole, and which cluster_id numbers; or NULL.").since(3),
		text("balance", "The columns in which randomize made the arms alike, as a JSON list, or NULL.").since(3),
		flag("later_plan", "Whether the plan is on a later network than the draw, so that degree and sgs_before may "+
			"depend on the arm.").since(3).before("false"),
	},
})

// StudyArms declares the table study_arms.
var StudyArms = declare(Object{
	Name: "study_arms", Kind: TableKind, Part: OfPanel,
	Comment: "The panel's arms in order, whether drawn by ssmpq or read from the survey. Empty without arms.",
	Columns: []Column{
		text("arm", "The arm's name."),
		count("arm_order", "Its place, from 1 for the reference."),
		count("allocated_clusters", "The clusters or units that were allocated to it. NULL if that is not known.").since(2),
		count("allocated_people", "The people who were allocated to it, whether or not they are in the survey.").since(2),
		count("linked_people", "Those of them for whom the plan has links. It does not show that any was made.").since(2),
		count("declined_people", "Those of them who are in the plan's --declined.").since(3),
		count("withdrawn_people", "Those of them who withdrew, and whose scores are not kept.").since(3).before("0"),
	},
})

// Times declares the table times.
var Times = declare(Object{
	Name: "times", Kind: TableKind, Part: OfPanel,
	Comment: "The survey's times in order.",
	Columns: []Column{
		label("time", "A value of the panel's time column."),
		count("time_order", "Its place, from 1."),
		text("wave", "The network's wave at this time, as text, or NULL."),
		flag("baseline", "True for one time: that of the wave on which the arms were drawn or, without an "+
			"allocation, the plan was made. Failing that, the first."),
		flag("reference", "True for the time from which models measure change: the first of --times, or else "+
			"the baseline.").since(2).before("baseline"),
		measure("time_number", "For a time that is a label, its place on a line: 0, 1, 2, … or its number in "+
			"--times. Otherwise NULL.").since(2),
	},
})

// Instruments declares the table instruments.
var Instruments = declare(Object{
	Name: "instruments", Kind: TableKind, Part: OfPanel,
	Comment: "The panel's scores: one row for each.",
	Columns: []Column{
		text("outcome", "The score's column in panel."),
		count("outcome_order", "Its place, from 1."),
		measure("minimum", "The lowest valid score, if one was set."),
		measure("maximum", "The highest valid score, if one was set."),
		measure("cutoff", "A score at or above this is a case. NULL if none was set."),
	},
})

// Bands declares the table bands.
var Bands = declare(Object{
	Name: "bands", Kind: TableKind, Part: OfPanel,
	Comment: "The severity bands: one row for each score and band.",
	Columns: []Column{
		text("outcome", "The score's column in panel."),
		text("band", "The band's name."),
		count("band_order", "Its place, from 1 for the lowest scores."),
		measure("at_least", "The lowest score in the band, or NULL for no limit."),
		measure("below", "The lowest score of the next band, or NULL for the last."),
	},
})

// ValueLabels declares the table value_labels.
var ValueLabels = declare(Object{
	Name: "value_labels", Kind: TableKind, Part: OfPanel, Since: 2,
	Comment: "What the codes in the panel stand for, where the survey's file labels them: one row for each column " +
		"and code. A model shows these labels for a factor's levels.",
	Columns: []Column{
		text("column_name", "The column of panel."),
		text("code", "One of its values, as text."),
		text("label", "The value's label, or the code again if it has none."),
	},
})

// RetiredScores declares the table retired_scores.
var RetiredScores = declare(Object{
	Name: "retired_scores", Kind: TableKind, Part: Apart, Query: "study/retired_scores.sql",
	Comment: "The survey's own columns, kept from a panel whose plan or arms were replaced. Nothing here depends " +
		"on either. It can be the source of the next ssmpq survey, which removes it once the panel holds all that it does.",
})
