-- How many groups some columns of the panel make.
SELECT count(*) FROM (SELECT DISTINCT {{range .}}{{ident .}}, {{end}} FROM {{table "panel"}})
