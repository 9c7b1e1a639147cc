-- One row for each person who has links, new or kept, in the order in which to reach them.
--
-- group_id: The group, such as a school, within which the ID is unique.
-- participant_id: The recipient's ID.
-- rank: Their place, from 1, by the Δ-SGs, or weight, removed for each new link. Those with only kept links
--   come first if the links lift them past Δ, and last if not.
-- links: The professionals that they are linked to.
-- sgs_gain: The Δ-SGs that they remove beyond those of earlier ranks. It sums to the plan's sgs_removed.
CREATE TABLE {{table "recipients"}} ({{.}})
