-- One row for each setting that the last sweep tried. It stands apart from the stored plan.
--
-- algorithm: How the recipients were chosen.
-- prune: The pruning rules. The baselines random and bigclam ignore them.
-- delta: Δ, the most friends that a member of a Δ-SG has.
-- professionals: How many professionals there are.
-- budget: The most links allowed.
-- sgs_before: The Δ-SGs in the network.
-- candidates: The eligible members of Δ-SGs who are left after pruning.
-- sgs_removed: The Δ-SGs that the plan removes.
-- recipients: The people who get links.
-- links: The links used.
-- upper_bound: A proven limit on what any plan could remove. The plan is optimal if sgs_removed equals it.
--   NULL with weights.
-- seconds: The time taken to choose, bound and check the plan, once the Δ-SGs were found.
-- seed: What broke ties between equally good people.
-- fingerprint: Identifies the network, as in summary.
-- weight_before: The weight of all the Δ-SGs; NULL without --weight or --unanswered discount.
-- weight_removed: The weight of those that the plan removes.
-- weight_upper_bound: A proven limit on the weight that any plan could remove.
CREATE TABLE {{table "sweep"}} (
    algorithm VARCHAR, prune VARCHAR, delta INTEGER, professionals INTEGER, budget INTEGER,
    sgs_before INTEGER, candidates INTEGER, sgs_removed INTEGER, recipients INTEGER, links INTEGER,
    upper_bound INTEGER, seconds DOUBLE, seed BIGINT, fingerprint VARCHAR,
    weight_before DOUBLE, weight_removed DOUBLE, weight_upper_bound DOUBLE
)
