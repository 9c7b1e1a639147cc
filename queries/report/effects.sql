-- One model's fixed effects, in its own order. NaN stands for what could not be estimated.
SELECT term, coalesce(COLUMNS(['estimate', 'std_error', 'df', 'p_value', 'ci_low', 'ci_high']), 'NaN')
FROM {{table "effects"}} WHERE outcome = {{literal .}} ORDER BY rowid
