-- How the number of Δ-SGs grows with Δ in the plan's network. It goes a little past the plan's Δ,
-- unless the network is too large for that to be quick.
--
-- delta: Δ.
-- sgs: The Δ-SGs at that Δ.
-- people: The people who are in one.
CREATE TABLE {{table "profile"}} ({{.}})
