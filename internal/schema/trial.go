package schema

// Arms declares the table arms.
var Arms = declare(Object{
	Name: "arms", Kind: TableKind, Part: OfAllocation,
	Comment: "The allocation: one row for each enrolled person. It is a record, which solve never removes.",
	Columns: []Column{
		label("group_id", "The group within which participant_id is unique.").optional(),
		label("participant_id", "The person's ID."),
		text("arm", "The arm that was drawn for their cluster."),
		count("arm_order", "The arm's place in --arms. 1 is the reference of every model."),
		count("cluster_id", "What was drawn: a unit, or people joined by Δ-SGs, or one person who is in none."),
		text("stratum", "Their value of --strata, within which arms were balanced.").optional(),
		bigint("seed", "The seed of the draw."),
		count("delta", "The Δ that defined the clusters."),
		text("fingerprint", "Identifies the network, as in summary."),
		count("cluster_sgs", "The Δ-SGs in their cluster, by which the arms were balanced.").since(2),
		count("intake", "1 for those in the first draw, and 2, 3, … for those who came by each --add.").since(3).before("1"),
		text("unit", "Their value of --unit: the school or class that was drawn whole.").optional().since(3),
	},
})

// Allocation declares the table allocation.
var Allocation = declare(Object{
	Name: "allocation", Kind: TableKind, Part: OfAllocation, Since: 3,
	Comment: "How the arms were drawn: one row for the first draw, and one for each --add. Later steps read the " +
		"trial's design from here.",
	Columns: []Column{
		count("intake", "1 for the first draw, as in arms."),
		count("people", "Those who got an arm."),
		text("network", "The source of the ties."),
		text("wave", "The wave that was read, as text, or NULL. The first draw's is the trial's baseline."),
		text("fingerprint", "Identifies the network, as in summary."),
		text("unit", "The column whose schools or classes were drawn whole. NULL if clusters of friends were."),
		text("strata", "The column within which the arms were drawn, or NULL."),
		text("balance", "The columns in which the arms were made alike, as a JSON list, or NULL."),
		text("candidates", "With balance, the numbers of the best-balanced tenth of 10,000 draws, as a JSON list. "+
			"The first is the real draw, and p_randomized comes from the others."),
	},
})

// PlannedRoles declares the table planned_roles.
var PlannedRoles = declare(Object{
	Name: "planned_roles", Kind: TableKind, Part: OfPlan, Since: 3,
	Comment: "Everyone's planned_role in the last plan on the wave of the draw. It is there only while the stored plan " +
		"is on a later wave, which may lack some of them.",
	Columns: []Column{
		label("group_id", "The group within which participant_id is unique.").optional(),
		label("participant_id", "The person's ID."),
		text("planned_role", "Their role in the plan that their own arm had or would have had."),
	},
})

// Withdrawn declares the table withdrawn.
var Withdrawn = declare(Object{
	Name: "withdrawn", Kind: TableKind, Part: Apart, Since: 3,
	Comment: "Those whose scores must not be kept: one row for each person who has been in survey's --withdrawn. " +
		"Every later survey leaves them out.",
	Columns: []Column{
		text("group_id", "The person's group, as text, or NULL."),
		text("participant_id", "The person's ID, as text."),
		text("arm", "Their arm, if it came with the survey. Otherwise NULL: they stay in arms."),
	},
})

// PastArms declares the table past_arms.
var PastArms = declare(Object{
	Name: "past_arms", Kind: TableKind, Part: OfAllocation, Grows: true,
	Comment: "The allocations that --redraw replaced: one row for each draw and person. None is in force.",
	Columns: []Column{
		count("draw", "Numbers the replaced allocations from 1."),
		text("group_id", "The person's group, as text, or NULL."),
		text("participant_id", "The person's ID, as text."),
		text("arm", "The arm that they had."),
		count("cluster_id", "The unit that was drawn."),
		bigint("seed", "The seed of the draw."),
		count("delta", "The Δ that defined the clusters."),
		text("fingerprint", "Identifies the network."),
		timestamp("replaced_at", "When the allocation was replaced, in UTC."),
	},
})
