-- The survey's times in order.
--
-- time: A value of the panel's time column.
-- time_order: Its place, from 1.
-- wave: The network's wave at this time, as text, or NULL.
-- baseline: True for one time: that of the wave which was planned on, or else the first.
-- reference: True for the time from which models measure change: the first of --times, or else the baseline.
-- time_number: For a time that is a label, its place on a line: 0, 1, 2, … or its number in --times. Otherwise NULL.
CREATE TABLE {{table "times"}} (time {{.TimeType}}, time_order INTEGER, wave VARCHAR, baseline BOOLEAN, reference BOOLEAN, time_number DOUBLE)
