-- The settings that sweep compared, in its own order.
SELECT algorithm, prune, delta, professionals, budget, sgs_before, sgs_removed, links, upper_bound, fingerprint
FROM {{table "sweep"}} ORDER BY rowid
