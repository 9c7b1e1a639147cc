-- The models' categorical predictors: one row for each model, column and level. To refit a model,
-- make each such column a factor with these levels. Any other predictor is a number: a date counts
-- days since 1970, and a timestamp seconds, as in R, or days if every one falls at midnight.
--
-- outcome: The score that was modelled.
-- variable: The column, or factor(column) where the formula has that.
-- level: One of its values, as text: TRUE and FALSE for a BOOLEAN. For a column in value_labels, the label.
-- level_order: Its place, from 1 for the reference.
CREATE TABLE {{table "levels"}} (outcome VARCHAR, variable VARCHAR, level VARCHAR, level_order INTEGER)
