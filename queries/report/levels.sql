-- The levels of one model's categorical predictors, the reference first.
SELECT variable, level FROM {{table "levels"}} WHERE outcome = {{literal .}} ORDER BY variable, level_order
