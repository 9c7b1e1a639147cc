-- Makes severity. internal/schema says what it holds.
CREATE VIEW {{table "severity"}} AS
SELECT a.outcome, a.{{ident .Time}}, a.arm,{{range .By}} a.{{ident .}},{{end}} b.band, b.band_order,
    count(a.value)::INTEGER AS people,
    count(a.value) FILTER (WHERE {{template "within"}})::INTEGER AS in_band,
    count(a.value) FILTER (WHERE {{template "within"}}) / nullif(count(a.value), 0) AS share
FROM {{beside "answers" "outcome"}} a
JOIN {{beside "bands" "outcome"}} b ON b.outcome = a.outcome
JOIN {{beside "instruments" "outcome"}} i ON i.outcome = a.outcome
JOIN {{beside "times" "time"}} t ON t.time = a.{{ident .Time}}
LEFT JOIN {{beside "study_arms" "arm"}} s ON s.arm = a.arm
GROUP BY a.outcome, a.{{ident .Time}}, a.arm,{{range .By}} a.{{ident .}},{{end}} b.band, b.band_order, i.outcome_order, t.time_order, s.arm_order
ORDER BY i.outcome_order, t.time_order, s.arm_order,{{range .By}} a.{{ident .}},{{end}} b.band_order
{{- define "within"}}coalesce(a.value >= b.at_least, true) AND coalesce(a.value < b.below, true){{end}}
