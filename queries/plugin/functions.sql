-- The five functions. Each runs plan.sql, and unnests one table from its answer. The packages for
-- Python and R take those two steps apart, to have all five tables from one run.
{{range .Functions}}
CREATE OR REPLACE {{$.Macro (print "unnest_" .Table)}}(ssmpq_name, ssmpq_grouped) AS TABLE
SELECT COLUMNS(lambda ssmpq_c: ssmpq_c <> 'group_id' OR ssmpq_grouped) FROM (
    SELECT * EXCLUDE (ssmpq_id, ssmpq_group, ssmpq_professional) REPLACE (
        {{- range $i, $label := .Labels}}{{if $i}},{{end}} cast_to_type({{.Column}}, ssmpq_{{.Sample}}) AS {{.Column}}
        {{- else}} make_timestamp(epoch_us(now())) AS created_at{{end}}
    )
    FROM (SELECT unnest(ssmpq_answer.{{.Table}}, max_depth := 2), * EXCLUDE (ssmpq_answer) FROM query_table(ssmpq_name))
);

CREATE OR REPLACE {{$.Create}}{{.Name}}({{$.Parameters}}) AS TABLE
WITH ssmpq_run AS (FROM {{$.Use "plan"}}('{{.Table}}', {{$.Forwarded}}))
FROM {{$.Use (print "unnest_" .Table)}}('ssmpq_run', coalesce(group_column::VARCHAR, '') <> '');

COMMENT ON MACRO TABLE {{$.Schema}}.{{.Name}} IS {{literal .Comment}};
{{end}}
