-- A function for each table and view of a plan. Each runs plan.sql, and takes its part from the answer. The packages
-- for Python and R take those two steps apart, to have all the parts from one run.
{{define "grouped"}}coalesce(group_column::VARCHAR, '') <> ''{{end}}
{{- range .Parts}}
CREATE OR REPLACE {{$.Macro (print "unnest_" .Name)}}(ssmpq_name, ssmpq_grouped) AS TABLE
{{- if .IsView}}
FROM query(if(ssmpq_grouped, {{$.View .GroupedQuery}}, {{$.View .PlainQuery}}));
{{- else}}
SELECT COLUMNS(lambda ssmpq_c: ssmpq_c <> 'group_id' OR ssmpq_grouped) FROM (
    SELECT {{.Selection}}
    FROM (SELECT unnest(ssmpq_answer.{{ident .Name}}) AS ssmpq_row, * EXCLUDE (ssmpq_answer) FROM query_table(ssmpq_name))
);
{{- end}}

CREATE OR REPLACE {{$.Create}}ssmp_{{.Name}}({{$.Parameters}}) AS TABLE
WITH ssmpq_run AS {{if .IsView}}MATERIALIZED {{end}}(FROM {{$.Use "plan"}}('{{.Name}}', {{$.Forwarded}}))
FROM {{$.Use (print "unnest_" .Name)}}('ssmpq_run', {{template "grouped"}});

COMMENT ON MACRO TABLE {{$.Schema}}.ssmp_{{.Name}} IS {{literal .Help}};
{{end}}
CREATE OR REPLACE {{.Create}}ssmp_plan({{.Parameters}}) AS TABLE
WITH ssmpq_run AS MATERIALIZED (FROM {{.Use "plan"}}('plan', {{.Forwarded}}))
SELECT * FROM (SELECT ssmpq_answer.account, ssmpq_answer.notices FROM ssmpq_run)
{{- range .Parts}}
CROSS JOIN (
    SELECT coalesce(list(ssmpq_row), []) AS {{ident .Name}}
    FROM {{$.Use (print "unnest_" .Name)}}('ssmpq_run', {{template "grouped"}}) AS ssmpq_row
)
{{- end}};

COMMENT ON MACRO TABLE {{.Schema}}.ssmp_plan IS
'Plans on the named table, view or CTE, and returns one row, with each table and view of the plan as a list.';
