-- The survey's times in order, as text and, where they are numbers or dates, as places on an axis.
SELECT time_order, regexp_replace(time::VARCHAR, '^(-?\d+)\.0+$', '\1'),
    CASE WHEN typeof(time) <> 'VARCHAR' THEN TRY_CAST(time::VARCHAR AS DOUBLE) END, baseline
FROM {{table "times"}} ORDER BY time_order
