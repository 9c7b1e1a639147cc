-- What became of the rows that were read: a row for each count in the summary.
SELECT name, n
FROM (UNPIVOT (SELECT COLUMNS('^rows_')::BIGINT FROM {{table "summary"}}) ON COLUMNS(*) INTO NAME name VALUE n)
