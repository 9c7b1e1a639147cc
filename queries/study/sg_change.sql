-- Makes sg_change. internal/schema says what it holds.
CREATE VIEW {{table "sg_change"}} AS
WITH steps AS (
    SELECT time AS time_before, lead(time) OVER (ORDER BY time_order) AS time_after, time_order
    FROM {{beside "times" "time"}}
    WHERE wave IS NOT NULL
)
SELECT a.outcome, t.time_before, t.time_after, a.arm,{{range .By}} a.{{ident .}},{{end}}
    CASE sign(b.sgs - a.sgs) WHEN 1 THEN 'rose' WHEN 0 THEN 'held' ELSE 'fell' END AS change,
    count(*)::INTEGER AS people,
    avg(a.value) AS mean_before,
    avg(b.value) AS mean_after,
    avg(b.value - a.value) AS mean_change,
    sum(a.is_case::INTEGER)::INTEGER AS cases_before,
    sum(b.is_case::INTEGER)::INTEGER AS cases_after,
    avg(a.is_case::INTEGER) AS share_before,
    avg(b.is_case::INTEGER) AS share_after
FROM steps t
JOIN {{beside "answers" "outcome"}} a ON a.{{ident .Time}} = t.time_before
JOIN {{beside "answers" "outcome"}} b ON b.{{ident .Time}} = t.time_after AND b.outcome = a.outcome
    AND b.participant_id = a.participant_id{{if .Grouped}} AND b.group_id = a.group_id{{end}}
JOIN {{beside "instruments" "outcome"}} i ON i.outcome = a.outcome
LEFT JOIN {{beside "study_arms" "arm"}} s ON s.arm = a.arm
WHERE a.value IS NOT NULL AND b.value IS NOT NULL AND a.sgs IS NOT NULL AND b.sgs IS NOT NULL
GROUP BY a.outcome, t.time_before, t.time_after, a.arm,{{range .By}} a.{{ident .}},{{end}} sign(b.sgs - a.sgs), i.outcome_order, t.time_order, s.arm_order
ORDER BY i.outcome_order, t.time_order, s.arm_order,{{range .By}} a.{{ident .}},{{end}} sign(b.sgs - a.sgs) DESC
