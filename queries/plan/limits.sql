-- What keeps a plan with staff, weights or earlier contacts from removing more: a row for each thing
-- that a head of service might change.
--
-- cause: unserved, understaffed, capacity, budget, declined, ineligible or weightless.
-- sgs: The Δ-SGs that it holds back or, for capacity and budget, that the extra links in the description would remove.
-- description: The same in words, with the place or the professional.
CREATE TABLE {{table "limits"}} ({{.}})
