-- One row for each professional in --staff, idle ones too. The view caseloads adds their links.
--
-- professional_id: The professional's ID, in the type that it has in --staff.
-- capacity: The most links that they can have; NULL for no limit.
CREATE TABLE {{table "professionals"}} ({{.}})
