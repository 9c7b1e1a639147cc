-- The severity bands: one row for each score and band.
--
-- outcome: The score's column in panel.
-- band: The band's name.
-- band_order: Its place, from 1 for the lowest scores.
-- at_least: The lowest score in the band, or NULL for no limit.
-- below: The lowest score of the next band, or NULL for the last.
CREATE TABLE {{table "bands"}} (outcome VARCHAR, band VARCHAR, band_order INTEGER, at_least DOUBLE, below DOUBLE)
