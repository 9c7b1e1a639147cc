-- Δ-SGs removed against links.
SELECT budget, sgs_removed FROM {{table "curve"}} ORDER BY budget
