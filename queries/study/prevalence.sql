-- Makes prevalence. internal/schema says what it holds.
CREATE VIEW {{table "prevalence"}} AS
SELECT a.outcome, a.{{ident .Time}}, a.arm,{{range .By}} a.{{ident .}},{{end}}
    count(a.value)::INTEGER AS people,
    (count(*) - count(a.value))::INTEGER AS missing,
    avg(a.value) AS mean,
    stddev_samp(a.value) AS std_dev,
    i.cutoff,
    CASE WHEN i.cutoff IS NOT NULL THEN count(*) FILTER (WHERE a.is_case) END::INTEGER AS cases,
    avg(a.is_case::INTEGER) AS share
FROM {{beside "answers" "outcome"}} a
JOIN {{beside "instruments" "outcome"}} i ON i.outcome = a.outcome
JOIN {{beside "times" "time"}} t ON t.time = a.{{ident .Time}}
LEFT JOIN {{beside "study_arms" "arm"}} s ON s.arm = a.arm
GROUP BY a.outcome, a.{{ident .Time}}, a.arm,{{range .By}} a.{{ident .}},{{end}} i.cutoff, i.outcome_order, t.time_order, s.arm_order
ORDER BY i.outcome_order, t.time_order, s.arm_order{{range .By}}, a.{{ident .}}{{end}}
