-- The five functions again under the extension's prefix, so that a query can move between clients.
{{range .Functions}}
CREATE MACRO {{$.Catalog}}.main.{{.Name}}({{$.Parameters}}) AS TABLE FROM {{$.Schema}}.{{.Name}}({{$.Forwarded}});
{{end}}
