-- One row for each new link between a professional and a recipient.
--
-- professional_id: The professional, numbered from 1.
-- group_id: The group, such as a school, within which the ID is unique.
-- participant_id: The recipient's ID.
CREATE TABLE {{table "assignments"}} ({{.}})
