-- The functions again under the extension's prefix, so that a query can move between clients.
{{range .Parts}}
CREATE MACRO {{$.Catalog}}.main.ssmp_{{.Name}}({{$.Parameters}}) AS TABLE FROM {{$.Schema}}.ssmp_{{.Name}}({{$.Forwarded}});
{{end}}
CREATE MACRO {{.Catalog}}.main.ssmp_plan({{.Parameters}}) AS TABLE FROM {{.Schema}}.ssmp_plan({{.Forwarded}});
