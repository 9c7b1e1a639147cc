-- Fails if the schema that a package is about to write to holds any part of a plan.
SELECT error('ssmp: the schema ' || table_schema || ' already holds a plan, or a table with the name of one of its own ('
    || min(table_name) || '): give another schema')
FROM information_schema.tables
WHERE lower(table_catalog) = lower('{catalog}') AND lower(table_schema) = lower('{schema}')
    AND lower(table_name) IN ({{range .}}{{literal .}}, {{end}}'history')
GROUP BY table_schema
