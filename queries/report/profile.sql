-- Δ-SGs, and the people in them, against Δ.
SELECT delta, sgs, people FROM {{table "profile"}} ORDER BY delta
