-- The times after baseline at which one score's arms are compared, in one population.
SELECT time FROM {{table "contrasts"}}
WHERE outcome = {{literal (index . 0)}} AND population = {{literal (index . 1)}} AND time IS NOT NULL
GROUP BY time ORDER BY min(rowid)
