-- One row for each Δ-SG: a triangle of friends who each have at most Δ friends.
--
-- subgroup_id: The Δ-SG's number in this plan, from 1.
-- group_id: The group, such as a school, of its three members.
-- member_1: The ID of one member.
-- member_2: The ID of another.
-- member_3: The ID of the third.
-- cluster_id: Its cluster: the Δ-SGs connected through shared members.
-- removed: Whether a member is a recipient, so that the plan removes it.
CREATE TABLE {{table "subgroups"}} ({{.}})
