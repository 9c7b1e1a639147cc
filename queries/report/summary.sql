-- What the page says of a plan beyond its summary.
SELECT (SELECT count(DISTINCT professional_id) FROM {{table "assignments"}}) AS busy,
    count(*) FILTER (WHERE role = 'peer') AS peers,
    count(*) FILTER (WHERE role = 'unreached') AS unreached,
    count(*) FILTER (WHERE role = 'outside') AS outside,
    count(*) FILTER (WHERE sgs_before > 0 AND NOT eligible) AS ineligible,
    count(DISTINCT cluster_id) AS clusters,
    count(DISTINCT cluster_id) FILTER (WHERE role = 'recipient') AS clusters_reached,
    (SELECT count(*) FROM {{current "recipients"}} WHERE NOT certain) AS tie_breaks,
    (SELECT any_value(settings->>'arm') FROM {{table "summary"}}) AS arm
FROM {{table "participants"}}
