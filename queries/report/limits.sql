-- What keeps the plan from removing more, in the order in which solve said it.
SELECT description FROM {{table "limits"}} ORDER BY rowid
