-- The plan's summary, in the order in which the page reads it. -1 stands for a budget or bound that does not apply.
SELECT algorithm, delta, professionals, coalesce(budget, -1), coalesce(target, 0), seed, participants, ties,
    sgs_before, sgs_removed, recipients, links, coalesce(upper_bound, -1), coalesce(links_lower_bound, -1), optimal, reachable,
    source, coalesce(wave::VARCHAR, ''), fingerprint, settings, coalesce(warnings, ''), simulated, ssmpq_version, created_at,
    (SELECT count(DISTINCT professional_id) FROM {{table "assignments"}}),
    (SELECT count(*) FROM {{table "participants"}} WHERE role = 'peer'),
    (SELECT count(*) FROM {{table "participants"}} WHERE role = 'unreached'),
    (SELECT count(*) FROM {{table "participants"}} WHERE role = 'outside'),
    (SELECT count(*) FROM {{table "participants"}} WHERE sgs_before > 0 AND NOT eligible),
    (SELECT count(*) FROM {{table "clusters"}}),
    (SELECT count(*) FROM {{table "clusters"}} WHERE recipients > 0),
    (settings->>'staff') IS NOT NULL, (settings->>'declined') IS NOT NULL,
{{- if .Current}}
    links_kept, coalesce(unanswered, -1), coalesce(sgs_unsure, 0), coalesce(settings->>'arm', ''),
    coalesce(weight_before, -1), coalesce(weight_removed, 0), coalesce(weight_upper_bound, 0)
{{- else}}{{/* release 0.1.0 stored none of these */}}
    0, -1, 0, '', -1, 0, 0
{{- end}}
FROM {{table "summary"}}
