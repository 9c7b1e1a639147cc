-- Fails unless the extension gives the rows that solve has stored in the schema solved.
CREATE TEMP MACRO same(ours, theirs) AS TABLE
SELECT CASE WHEN count(*) > 0 OR NOT EXISTS (FROM query_table(theirs)) THEN error(ours || ' differs from ' || theirs) END
FROM (
    (FROM query_table(ours) EXCEPT ALL FROM query_table(theirs))
    UNION ALL
    (FROM query_table(theirs) EXCEPT ALL FROM query_table(ours))
);

CREATE TEMP TABLE our_participants AS FROM ssmp_ext.ssmp_participants('first_wave');
CREATE TEMP TABLE our_recipients AS FROM ssmp_ext.ssmp_recipients('first_wave');
CREATE TEMP TABLE our_assignments AS FROM ssmp_ext.ssmp_assignments('first_wave');
CREATE TEMP TABLE our_subgroups AS FROM ssmp_ext.ssmp_subgroups('first_wave');

CREATE TEMP TABLE compared AS
FROM same('our_participants', 'solved.participants')
UNION ALL FROM same('our_recipients', 'solved.recipients')
UNION ALL FROM same('our_assignments', 'solved.assignments')
UNION ALL FROM same('our_subgroups', 'solved.subgroups');
