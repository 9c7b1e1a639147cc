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
		count("cluster_id", "The unit that was drawn: people joined by Δ-SGs, or one person who is in none."),
		text("stratum", "Their value of --strata, within which arms were balanced.").optional(),
		bigint("seed", "The seed of the draw."),
		count("delta", "The Δ that defined the clusters."),
		text("fingerprint", "Identifies the network, as in summary."),
		count("cluster_sgs", "The Δ-SGs in their cluster, by which the arms were balanced.").since(2),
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
