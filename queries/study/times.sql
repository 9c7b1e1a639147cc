CREATE TABLE {{table "times"}} (time {{.TimeType}}, time_order INTEGER, wave VARCHAR, baseline BOOLEAN, reference BOOLEAN, time_number DOUBLE)
