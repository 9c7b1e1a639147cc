CREATE TABLE {{table "bands"}} (outcome VARCHAR, band VARCHAR, band_order INTEGER, at_least DOUBLE, below DOUBLE)
