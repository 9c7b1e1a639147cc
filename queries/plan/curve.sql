-- Δ-SGs removed against links: along the plan's ranks, and on beyond them by the greedy. A plan made
-- afresh for another budget may do a little better. A long curve is thinned to some hundreds of rows.
--
-- budget: The links used so far.
-- sgs_removed: The Δ-SGs that they remove.
CREATE TABLE {{table "curve"}} ({{.}})
