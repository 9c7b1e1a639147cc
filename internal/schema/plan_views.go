package schema

// Breakdown declares the view breakdown.
var Breakdown = declare(Object{
	Name: "breakdown", Kind: ViewKind, Part: OfPlan, Query: "library/breakdown.sql",
	Comment: "One row for each person and each Δ-SG that they are in, with the two friends in it.",
	Columns: []Column{
		label("group_id", "The group, such as a school, within which the IDs are unique.").optional(),
		label("participant_id", "The person's ID."),
		count("subgroup_id", "The Δ-SG, as in subgroups."),
		label("friend_1", "The ID of one of the other two members."),
		label("friend_2", "The ID of the other."),
		flag("removed", "Whether the plan removes the Δ-SG."),
		label("removed_by", "The ID of the member whose links lift them past Δ, or of the first in rank if "+
			"several are. NULL if it remains."),
	},
})

// Caseloads declares the view caseloads.
var Caseloads = declare(Object{
	Name: "caseloads", Kind: ViewKind, Part: OfPlan, Query: "library/caseloads.sql",
	Comment: "One row for each professional, idle ones too, with the people whom they are linked to.",
	Columns: []Column{
		label("professional_id", "The professional: their ID in --staff, or else their number from 1."),
		count("links", "Their links: one for each of their recipients."),
		label("participants", "Their recipients' IDs, each with any group, as a list in rank order."),
		count("capacity", "The most links that they can have; NULL for no limit.").since(2),
	},
})

// Clusters declares the view clusters.
var Clusters = declare(Object{
	Name: "clusters", Kind: ViewKind, Part: OfPlan, Query: "library/clusters.sql",
	Comment: "One row for each cluster: a set of Δ-SGs connected through shared members.",
	Columns: []Column{
		count("cluster_id", "The cluster, as in participants and subgroups."),
		label("group_id", "The group, such as a school, that it lies in.").optional(),
		count("people", "Its members."),
		count("sgs_before", "Its Δ-SGs."),
		count("sgs_removed", "Those that the plan removes."),
		count("recipients", "Its members who get links."),
		count("links", "The links that they get."),
	},
})

// DeltaSubgroups declares the macro delta_subgroups.
var DeltaSubgroups = declare(Object{
	Name: "delta_subgroups", Kind: MacroKind, Part: OfPlan, Query: "library/delta_subgroups.sql",
	Comment: "The Δ-SGs of any table, view or CTE with the columns src and dst, as member_1 < member_2 < member_3. " +
		"Repeated rows, self-ties and NULLs do not count. It follows the plan's --ties. If the plan has groups, and " +
		"it has their column or group_id, each group is a network of its own.",
})

// DeltaProfile declares the macro delta_profile.
var DeltaProfile = declare(Object{
	Name: "delta_profile", Kind: MacroKind, Part: OfPlan, Query: "library/delta_profile.sql",
	Comment: "The Δ-SGs (sgs) and the people in them (people) at each delta from 2 to max_delta. It reads any " +
		"table, view or CTE with the columns src and dst, as delta_subgroups does.",
})
