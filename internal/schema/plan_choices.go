package schema

// Reserves declares the table reserves.
var Reserves = declare(Object{
	Name: "reserves", Kind: TableKind, Part: OfPlan, Since: 3,
	Comment: "Whom to approach after a refusal: first that recipient's stand-ins, and then the waiting list. A " +
		"recipient has up to three stand-ins, who are worth more than the waiting list's first, and whom the freed " +
		"staff could take. The waiting list is about as long as the plan.",
	Columns: []Column{
		label("group_id", "The group, such as a school, within which the IDs are unique.").optional(),
		label("participant_id", "The ID of the person to approach."),
		label("stands_in_for", "The ID of the recipient whose place they would take; NULL on the waiting list."),
		count("rank", "Their place, from 1, among that recipient's stand-ins, or on the waiting list."),
		count("links", "The new links that they would need."),
		count("sgs_gain", "The Δ-SGs that they would remove: in that recipient's place, or beyond the plan and "+
			"the earlier ranks of the waiting list."),
	},
})

// Fairness declares the table fairness.
var Fairness = declare(Object{
	Name: "fairness", Kind: TableKind, Part: OfPlan, Since: 3,
	Comment: "What the plan does for each kind of person. A Δ-SG has a place for each of its three members.",
	Columns: []Column{
		text("attribute", "What people are told apart by: degree, group under --group, or fair_by under --fair-by."),
		text("value", "Their degree, group or value of --fair-by, as text; NULL for those in no group. A degree "+
			"above Δ has a row only if someone with it has a link."),
		count("people", "The people with that value, whether or not they are in a Δ-SG."),
		count("places", "Their places in Δ-SGs."),
		count("places_removed", "Their places in the Δ-SGs that the plan removes."),
		measure("share", "places_removed over places; NULL if they have none."),
		count("recipients", "Those of them who have links."),
		count("links", "The links that they have."),
	},
})

// Persistence declares the table persistence.
var Persistence = declare(Object{
	Name: "persistence", Kind: TableKind, Part: OfPlan, Since: 3,
	Comment: "One row for each wave after the plan's, with how many of the plan's Δ-SGs were still there. The " +
		"plan's links are not added. Most Δ-SGs vanish with no help, so a fall is not by itself an effect.",
	Columns: []Column{
		label("wave", "The later wave."),
		count("sgs", "The plan's Δ-SGs whose members all answered in that wave, or were present where that "+
			"cannot be told."),
		count("lasting", "Those of them that are Δ-SGs in that wave too."),
	},
})
