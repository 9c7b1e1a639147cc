-- The settings that sweep compared, in its own order. With weights there is no bound on the count: -1.
SELECT algorithm, prune, delta, professionals, budget, sgs_before, sgs_removed, links, coalesce(upper_bound, -1), fingerprint
FROM {{table "sweep"}} ORDER BY rowid
