package schema

// Participants declares the table participants.
var Participants = declare(Object{
	Name: "participants", Kind: TableKind, Part: OfPlan,
	Comment: "One row for each person in the network or on the roster, with their Δ-SGs before and after the plan.",
	Columns: []Column{
		label("group_id", "The group, such as a school, within which the ID is unique.").optional(),
		label("participant_id", "The person's ID, in the type that it has in the source."),
		count("degree", "Their friends."),
		count("degree_after", "Their friends and their links to professionals."),
		count("cost", "The links that would lift them past Δ; 0 if they are past it."),
		count("sgs_before", "The Δ-SGs that they are in."),
		count("sgs_removed", "Those that the plan removes."),
		count("sgs_after", "Those that it leaves."),
		text("role", "recipient (has links), peer (loses a Δ-SG through a friend), unreached (in Δ-SGs, none "+
			"removed) or outside (in none)."),
		count("cluster_id", "Their cluster: the Δ-SGs connected through shared members. NULL for someone in no "+
			"Δ-SG."),
		flag("eligible", "Whether the roster, --eligible and --arm allow them to be a recipient."),
		flag("answered", "Whether they named anyone. NULL if the source is undirected, or lists nearly every "+
			"tie just once.").since(2),
		text("planned_role", "Their role in the plan that their own arm had, or would have had, before any "+
			"--keep or --declined. NULL without --arm, and for someone without an arm.").since(2),
		flag("declined", "Whether they are in --declined, and so get no new link.").since(3),
	},
})

// Recipients declares the table recipients.
var Recipients = declare(Object{
	Name: "recipients", Kind: TableKind, Part: OfPlan,
	Comment: "One row for each person who has links, new or kept, in the order in which to reach them.",
	Columns: []Column{
		label("group_id", "The group, such as a school, within which the ID is unique.").optional(),
		label("participant_id", "The recipient's ID."),
		count("rank", "Their place, from 1, by the Δ-SGs, or weight, removed for each new link. Those with "+
			"only kept links come first if the links lift them past Δ, and last if not."),
		count("links", "The professionals that they are linked to."),
		count("sgs_gain", "The Δ-SGs that they remove beyond those of earlier ranks. It sums to the plan's "+
			"sgs_removed."),
		flag("certain", "Whether they are in every plan that removes as much with no more links, as is anyone with "+
			"a kept link. If false, they are there by a tie-break. NULL if that was not settled.").since(3),
	},
})

// Assignments declares the table assignments.
var Assignments = declare(Object{
	Name: "assignments", Kind: TableKind, Part: OfPlan,
	Comment: "One row for each link between a professional and a recipient.",
	Columns: []Column{
		label("professional_id", "The professional: their ID in --staff, or else their number from 1."),
		label("group_id", "The group, such as a school, within which the ID is unique.").optional(),
		label("participant_id", "The recipient's ID."),
		flag("kept", "Whether the link was made before this plan, and given to it by --keep.").since(2).before("false"),
	},
})

// Subgroups declares the table subgroups.
var Subgroups = declare(Object{
	Name: "subgroups", Kind: TableKind, Part: OfPlan,
	Comment: "One row for each Δ-SG: a triangle of friends who each have at most Δ friends.",
	Columns: []Column{
		count("subgroup_id", "The Δ-SG's number in this plan, from 1."),
		label("group_id", "The group, such as a school, of its three members.").optional(),
		label("member_1", "The ID of one member."),
		label("member_2", "The ID of another."),
		label("member_3", "The ID of the third."),
		count("cluster_id", "Its cluster: the Δ-SGs connected through shared members."),
		flag("removed", "Whether a member is lifted past Δ, so that the plan removes it."),
		measure("weight", "The sum of its members' --weight, or 1, times the chance that it is real under "+
			"--unanswered discount. NULL with neither.").since(2),
	},
})
