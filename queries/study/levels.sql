CREATE TABLE {{table "levels"}} (outcome VARCHAR, variable VARCHAR, level VARCHAR, level_order INTEGER)
