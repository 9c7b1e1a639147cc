package schema

// Exposure declares the table exposure.
var Exposure = declare(Object{
	Name: "exposure", Kind: TableKind, Part: OfPlan,
	Comment: "One row for each person present in each wave of the network, as it was observed: the plan's links " +
		"are not added.",
	Columns: []Column{
		label("group_id", "The group, such as a school, within which the ID is unique.").optional(),
		label("participant_id", "The person's ID."),
		label("wave", "The wave."),
		count("degree", "Their friends in that wave."),
		count("sgs", "The Δ-SGs that they are in, in that wave."),
		flag("answered", "Whether they named anyone in that wave. NULL if the source is undirected, or lists "+
			"nearly every tie just once.").since(2),
	},
})

// Profile declares the table profile.
var Profile = declare(Object{
	Name: "profile", Kind: TableKind, Part: OfPlan,
	Comment: "How the number of Δ-SGs grows with Δ in the plan's network. It goes a little past the plan's Δ, " +
		"unless the network is too large for that to be quick.",
	Columns: []Column{
		count("delta", "Δ."),
		count("sgs", "The Δ-SGs at that Δ."),
		count("people", "The people who are in one."),
	},
})

// Curve declares the table curve.
var Curve = declare(Object{
	Name: "curve", Kind: TableKind, Part: OfPlan,
	Comment: "Δ-SGs removed against links: along the plan's ranks, and on beyond them by the greedy. A plan made " +
		"afresh for another budget may do a little better. A long curve is thinned to some hundreds of rows.",
	Columns: []Column{
		count("budget", "The links used so far."),
		count("sgs_removed", "The Δ-SGs that they remove."),
	},
})

// Professionals declares the table professionals.
var Professionals = declare(Object{
	Name: "professionals", Kind: TableKind, Part: OfPlan, Since: 2,
	Comment: "One row for each professional in --staff, idle ones too. The view caseloads adds their links.",
	Columns: []Column{
		label("professional_id", "The professional's ID, in the type that it has in --staff."),
		count("capacity", "The most links that they can have; NULL for no limit."),
	},
})

// Limits declares the table limits.
var Limits = declare(Object{
	Name: "limits", Kind: TableKind, Part: OfPlan, Since: 2,
	Comment: "What keeps a plan with staff, weights or earlier contacts from removing more: a row for each thing " +
		"that a head of service might change, with the greatest gain first. The gains are alternatives, and do not add up.",
	Columns: []Column{
		text("cause", "unserved, understaffed, capacity, budget, declined, ineligible or weightless."),
		count("sgs", "The Δ-SGs that it holds back or, for capacity and budget, that the extra links in the "+
			"description would remove."),
		text("description", "The same in words, with the place or the professional."),
		count("sgs_gain", "The Δ-SGs that a real plan would remove beyond this one: with those extra links or, at a "+
			"place, with one more professional of the median capacity and no more links. NULL where no change was "+
			"tried.").since(3),
		label("group_id", "The group that is short of staff, if the place lies in one.").optional().since(3),
		text("place", "What the people who are short of staff have in common, such as their school.").since(3),
		label("professional_id", "The professional who is full.").since(3),
	},
})

// Sweep declares the table sweep.
var Sweep = declare(Object{
	Name: "sweep", Kind: TableKind, Part: Apart,
	Comment: "One row for each setting that the last sweep tried. It stands apart from the stored plan.",
	Columns: []Column{
		text("algorithm", "How the recipients were chosen."),
		text("prune", "The pruning rules. The baselines random and bigclam ignore them."),
		count("delta", "Δ, the most friends that a member of a Δ-SG has."),
		count("professionals", "How many professionals there are."),
		count("budget", "The most links allowed."),
		count("sgs_before", "The Δ-SGs in the network."),
		count("candidates", "The eligible members of Δ-SGs who are left after pruning."),
		count("sgs_removed", "The Δ-SGs that the plan removes."),
		count("recipients", "The people who get links."),
		count("links", "The links used."),
		count("upper_bound", "A proven limit on what any plan could remove. The plan is optimal if sgs_removed "+
			"equals it. NULL with weights."),
		measure("seconds", "The time taken to choose, bound and check the plan, once the Δ-SGs were found."),
		bigint("seed", "What chose among equally good people."),
		text("fingerprint", "Identifies the network, as in summary."),
		measure("weight_before", "The weight of all the Δ-SGs; NULL without --weight or --unanswered discount.").since(2),
		measure("weight_removed", "The weight of those that the plan removes.").since(2),
		measure("weight_upper_bound", "A proven limit on the weight that any plan could remove.").since(2),
		measure("floor", "The least share of its places that every group loses, from 0 to 1; NULL with no floor.").since(3),
	},
})
