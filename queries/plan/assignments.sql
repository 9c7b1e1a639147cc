-- One row for each link between a professional and a recipient.
--
-- professional_id: The professional: their ID in --staff, or else their number from 1.
-- group_id: The group, such as a school, within which the ID is unique.
-- participant_id: The recipient's ID.
-- kept: Whether the link was made before this plan, and given to it by --keep.
CREATE TABLE {{table "assignments"}} ({{.}})
