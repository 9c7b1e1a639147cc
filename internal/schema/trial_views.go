package schema

// Answers declares the view answers.
var Answers = declare(Object{
	Name: "answers", Kind: ViewKind, Part: OfPanel, Query: "study/answers.sql",
	Comment: "The panel's scores in one column: a row for each person, time and score.",
	Columns: []Column{
		label("group_id", "The group within which participant_id is unique.").optional(),
		label("participant_id", "The person's ID."),
		text("outcome", "The score's column in panel."),
		text("arm", "The person's arm."),
		measure("value", "The score, or NULL if it is missing."),
		flag("is_case", "Whether it is at or above the cut-off. NULL without a score or a cut-off."),
		count("sgs", "The person's Δ-SGs in the network's wave at this time, or NULL."),
	},
})

// Prevalence declares the view prevalence.
var Prevalence = declare(Object{
	Name: "prevalence", Kind: ViewKind, Part: OfPanel, Query: "study/prevalence.sql",
	Comment: "Mean scores and the share of cases: a row for each score, time, arm and --by value. A score at the " +
		"cut-off is a case. These are Figures 6a and 6c of Hsu, Shen and Yan.",
	Columns: []Column{
		text("outcome", "The score's column in panel."),
		text("arm", "The arm, or NULL for people with none."),
		count("people", "Those with a score: the denominator."),
		count("missing", "Those who have a row in panel, but no score."),
		measure("mean", "The mean score."),
		measure("std_dev", "The sample standard deviation of the scores."),
		measure("cutoff", "The lowest score of a case, or NULL if none was set."),
		count("cases", "The people at or above the cut-off."),
		measure("share", "cases / people."),
	},
})

// Severity declares the view severity.
var Severity = declare(Object{
	Name: "severity", Kind: ViewKind, Part: OfPanel, Query: "study/severity.sql",
	Comment: "People in each severity band: a row for each score with bands, time, arm, --by value and band, empty " +
		"bands too. This is Figure 6b of Hsu, Shen and Yan.",
	Columns: []Column{
		text("outcome", "The score's column in panel."),
		text("arm", "The arm, or NULL for people with none."),
		text("band", "The band's name."),
		count("band_order", "Its place, from 1 for the lowest scores."),
		count("people", "Those with a score, in any band: the denominator."),
		count("in_band", "Those whose score is in this band."),
		measure("share", "in_band / people."),
	},
})

// SGChange declares the view sg_change.
var SGChange = declare(Object{
	Name: "sg_change", Kind: ViewKind, Part: OfPanel, Query: "study/sg_change.sql",
	Comment: "Scores of people whose number of Δ-SGs rose, held or fell from one wave to the next: a row for each " +
		"score, pair of waves, arm, --by value and direction. Empty without waves. It shows an association, not " +
		"an effect. This is Figure 1b of Hsu, Shen and Yan.",
	Columns: []Column{
		text("outcome", "The score's column in panel."),
		label("time_before", "The survey's time at the earlier wave, at which --by values are taken."),
		label("time_after", "Its time at the next wave."),
		text("arm", "The arm, or NULL for people with none."),
		text("change", "rose, held or fell."),
		count("people", "Those present in both waves, with a score at both times: the denominator."),
		measure("mean_before", "Their mean score at the earlier time."),
		measure("mean_after", "Their mean score at the later time."),
		measure("mean_change", "mean_after - mean_before."),
		count("cases_before", "Those at or above the cut-off at the earlier time. NULL without a cut-off."),
		count("cases_after", "Those at or above it at the later time."),
		measure("share_before", "cases_before / people."),
		measure("share_after", "cases_after / people."),
	},
})

// SGRatio declares the view sg_ratio.
var SGRatio = declare(Object{
	Name: "sg_ratio", Kind: ViewKind, Part: OfPanel, Query: "study/sg_ratio.sql",
	Comment: "The Δ-SGs of cases and of others, before the plan: a row for each score with a cut-off, arm, --by " +
		"value and side of the cut-off, at the time of the plan's wave. It shows an association, not an effect. This " +
		"is Figure 1a of Hsu, Shen and Yan.",
	Columns: []Column{
		text("outcome", "The score's column in panel."),
		text("arm", "The arm, or NULL for people with none."),
		flag("is_case", "Whether these people score at or above the cut-off."),
		count("people", "Those in the plan with a score: the denominator."),
		count("in_sgs", "Those who are in at least one Δ-SG."),
		measure("share", "in_sgs / people."),
		measure("sgs_per_person", "The mean number of Δ-SGs that one of them is in."),
		count("sgs", "The Δ-SGs with at least one of them in it. A Δ-SG can count in several rows."),
		measure("ratio", "sgs over the square of the number of people in the network, as in the paper. It "+
			"grows with the number of people in the row, so compare rows by sgs_per_person."),
	},
})

// Flow declares the view flow.
var Flow = declare(Object{
	Name: "flow", Kind: ViewKind, Part: OfPanel, Since: 2, Query: "study/flow.sql",
	Comment: "The flow of clusters and people through the trial, as CONSORT asks for it: a row for each arm and " +
		"time. Empty without arms.",
	Columns: []Column{
		text("arm", "The arm."),
		count("clusters", "The clusters or units that were allocated to it. NULL if that is not known."),
		count("people", "The people who were allocated to it, whether or not they are in the survey."),
		count("recipients", "Those of them for whom the plan has links. It does not show that any was made."),
		count("answered", "Those who have any score at this time."),
		count("clusters_answered", "The clusters in which anyone does. NULL when clusters is."),
		count("declined", "Those of the arm's people who are in the plan's --declined.").since(3),
		count("withdrawn", "Those of them who withdrew. No score of theirs is kept, at any time.").since(3).before("0"),
	},
})
