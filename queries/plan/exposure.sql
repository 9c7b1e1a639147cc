-- One row for each person present in each wave of the network, as it was observed: the plan's links
-- are not added.
--
-- group_id: The group, such as a school, within which the ID is unique.
-- participant_id: The person's ID.
-- wave: The wave.
-- degree: Their friends in that wave.
-- sgs: The Δ-SGs that they are in, in that wave.
-- answered: Whether they named anyone in that wave. NULL if the source is undirected, or lists nearly every tie just once.
CREATE TABLE {{table "exposure"}} ({{.}})
