-- People in each band of one score at two times, by arm.
SELECT t.time_order, coalesce(s.arm_order, 0), v.band, sum(v.in_band)::INTEGER
FROM {{table "severity"}} v
JOIN {{table "times"}} t ON t.time = v.{{ident .Time}}
LEFT JOIN {{table "study_arms"}} s ON s.arm = v.arm
WHERE v.outcome = {{literal .Outcome}} AND t.time_order IN ({{.Before}}, {{.After}})
GROUP BY t.time_order, s.arm_order, v.band, v.band_order ORDER BY v.band_order
