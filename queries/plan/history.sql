-- The summary of every plan made in this schema, the current one included, so that an earlier plan
-- can be made again from its settings.
CREATE TABLE {{table "history"}} AS FROM {{table "summary"}} LIMIT 0
