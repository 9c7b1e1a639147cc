-- One score's contrasts in one population: each arm's times in order, and then its average, whose time is ''.
SELECT arm, coalesce(time, ''), coalesce(COLUMNS(['estimate', 'std_error', 'p_value', 'ci_low', 'ci_high', 'standardized']), 'NaN'), p_randomized
FROM {{current "contrasts"}}
WHERE outcome = {{literal (index . 0)}} AND population = {{literal (index . 1)}}
