-- The value of a random slope's column at which a level's intercept and slope are uncorrelated: minus
-- their covariance, over the slope's variance. No row if the slope has no variance.
SELECT -c.variance / v.variance
FROM {{table "variances"}} c JOIN {{table "variances"}} v ON v.outcome = c.outcome AND v."grouping" = c."grouping" AND v.term = c.other_term
WHERE c.outcome = {{literal (index . 0)}} AND c."grouping" = {{literal (index . 1)}} AND v.variance > 0
