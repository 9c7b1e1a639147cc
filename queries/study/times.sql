-- The survey's times in order.
--
-- time: A value of the panel's time column.
-- time_order: Its place, from 1.
-- wave: The network's wave at this time, as text, or NULL.
-- baseline: True for one time: that of the wave which was planned on, or else the first.
CREATE TABLE {{table "times"}} (time {{.TimeType}}, time_order INTEGER, wave VARCHAR, baseline BOOLEAN)
