package schema

// Summary declares the table summary.
var Summary = declare(Object{
	Name: "summary", Kind: TableKind, Part: OfPlan,
	Comment: "The plan in one row: its settings, its result, and what became of every row read.",
	Columns: []Column{
		text("algorithm", "How the recipients were chosen."),
		count("delta", "Δ: the most friends that a member of a Δ-SG has."),
		count("professionals", "The number of professionals, s."),
		count("budget", "The most links allowed, b; NULL under a target."),
		bigint("seed", "The seed that chose among equally good people."),
		count("participants", "The people in the network and on the roster."),
		count("ties", "The friendships among them, each counted once."),
		count("sgs_before", "The Δ-SGs before the plan."),
		count("sgs_removed", "The Δ-SGs that the plan removes."),
		count("sgs_after", "The Δ-SGs that it leaves."),
		count("recipients", "The people who have links."),
		count("links", "The links used, kept ones included."),
		count("upper_bound", "A proven limit on the Δ-SGs that any plan with these settings could remove; NULL "+
			"under a target, and with weights."),
		count("links_lower_bound", "Under a target, a proven limit: no plan meets it with fewer links. "+
			"Otherwise NULL."),
		flag("optimal", "Whether the plan is proven best: sgs_removed equals upper_bound, or weight_removed "+
			"equals weight_upper_bound or, under a target, links equals links_lower_bound. Under --floor max, "+
			"a higher floor must be ruled out too."),
		measure("target", "The share of the Δ-SGs, or of their weight, to remove, from 0 to 1; NULL under a "+
			"budget."),
		count("candidates", "The eligible members of a Δ-SG whom the professionals and the budget can lift "+
			"past Δ."),
		count("reachable", "The Δ-SGs that these professionals could remove with no limit on links."),
		count("rows_read", "The rows read, or the nominations in a nomination table or matrix: the sum of the "+
			"other rows_ columns."),
		count("rows_used", "Rows that made a tie."),
		count("rows_reciprocal", "Rows that name the same tie as another, from its other end."),
		count("rows_repeated", "Rows that repeat another."),
		count("rows_self", "Rows in which a person names themselves."),
		count("rows_unreciprocated", "Nominations that were not returned, under --ties mutual."),
		count("rows_missing", "Rows with no answer for an ID, the group or the wave."),
		count("rows_filtered", "Rows that fail --where."),
		count("rows_other_wave", "Rows of the waves that were not planned on."),
		count("rows_off_roster", "Rows that name someone left out by --off-roster drop."),
		text("source", "Where the ties were read from."),
		text("wave", "The wave that was planned on; NULL without waves."),
		text("fingerprint", "A hash of the people and their ties, whatever their order, direction or file "+
			"format."),
		text("settings", "The settings as JSON, by flag name. Saved to a file, they make the plan again with "+
			"--config."),
		text("warnings", "The warnings given, one on each line; NULL if there were none."),
		flag("simulated", "Whether the network was declared to be simulated."),
		count("schema_version", "The layout of these tables."),
		text("ssmpq_version", "The release of ssmpq that made the plan."),
		timestamp("created_at", "When the plan was made, in UTC."),
		measure("weight_before", "The weight of all the Δ-SGs; NULL without --weight or --unanswered discount.").since(2),
		measure("weight_removed", "The weight of those that the plan removes.").since(2),
		measure("weight_upper_bound", "A proven limit on the weight that any plan with these settings could "+
			"remove; NULL under a target.").since(2),
		count("links_kept", "The links that were made before this plan, and given to it by --keep.").since(2).before("0"),
		count("unanswered", "The people who named nobody. NULL if the source is undirected, or lists nearly "+
			"every tie just once.").since(2),
		count("sgs_unsure", "The Δ-SGs with a member who named nobody, and who may so have more friends than "+
			"were seen. Under --ties mutual, those with a member who named such a person.").since(2),
		text("allocation", "The schema of the arms that the plan goes with; NULL if there are none.").since(2),
		count("sgs_in_arm", "Under --arm, the Δ-SGs that have a member in that arm. Otherwise NULL.").since(3),
		measure("floor", "The least share of its places that every group loses, from 0 to 1; NULL without "+
			"--floor.").since(3),
		measure("floor_cost", "How much better the plan with no floor is: in links under a target, or else in "+
			"weight, or else in Δ-SGs. NULL without --floor.").since(3),
	},
})

// History declares the table history.
var History = declare(Object{
	Name: "history", Kind: TableKind, Part: OfPlan, Grows: true,
	Comment: "The summary of every plan made in this schema, the current one included, so that an earlier plan can " +
		"be made again from its settings.",
	Columns: Summary.Columns,
})
