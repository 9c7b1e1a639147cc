-- Whether every timestamp in a column of the panel falls at midnight, so that a model counts it in days.
SELECT coalesce(bool_and(epoch_us({{ident .}}) % 86400000000 = 0), true) FROM {{table "panel"}}
