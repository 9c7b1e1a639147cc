-- What the codes in the panel stand for, where the survey's file labels them: one row for each column
-- and code. A model shows these labels for a factor's levels.
--
-- column_name: The column of panel.
-- code: One of its values, as text.
-- label: The value's label, or the code again if it has none.
CREATE TABLE {{table "value_labels"}} (column_name VARCHAR, code VARCHAR, label VARCHAR)
