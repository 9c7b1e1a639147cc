-- Mean scores and the share of cases: a row for each score, time, arm and --by value.
-- A score at the cut-off is a case. These are Figures 6a and 6c of Hsu, Shen and Yan.
--
-- outcome: The score's column in panel.
-- arm: The arm, or NULL for people with none.
-- people: Those with a score: the denominator.
-- missing: Those who have a row in panel, but no score.
-- mean: The mean score.
-- std_dev: The sample standard deviation of the scores.
-- cutoff: The lowest score of a case, or NULL if none was set.
-- cases: The people at or above the cut-off.
-- share: cases / people.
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
