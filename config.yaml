# Every setting of ssmpq, at its default. ssmpq reads config.yaml from the current folder, or the
# file that --config names. Flags beat SSMPQ_* variables (SSMPQ_MEMORY_LIMIT), which beat this file.
# A key at the top applies to every command that has the flag; one under a command's name applies
# to that command alone.

# Where results go
db: ""            # a DuckDB file or ":memory:"; empty: the source if it is one, else ssmpq.duckdb
schema: ssmp      # one schema holds one plan
format: table     # table, csv, json or markdown
strict: false     # make any warning an error, before anything is written
out: ""           # a folder: Parquet copies of the tables, or the report

# The plan
delta: 4          # Δ: the most friends that a member of a Δ-SG has
professionals: 9
budget: 90        # the most links to make
target: ""        # in place of a budget: a share of Δ-SGs to remove, such as 80%
algorithm: auto   # auto, exact, esgr, smmtg, brute, random or bigclam
time-limit: 0s    # stops exact, such as 5m; 0s: never
prune: cost+triangle+subset  # any of the three, or none
assign: balanced  # or paper
seed: 1           # chooses among equally good people, and draws the arms
simulated: false  # label the plan and its report as made from simulated data

# Plans for the field
staff: ""         # in place of professionals: a source with professional_id, and any capacity
serves: ""        # a SQL condition on staff and roster: who may be linked
weight: ""        # a SQL expression on the roster: each person's priority
keep: ""          # a source of links already made
declined: ""      # a source of people who get no new link
fair-by: ""       # the groups to be fair to: SQL on the roster and degree, such as degree <= 3
floor: ""         # each such group loses at least this share of its places in Δ-SGs, or max
unanswered: count # or discount the Δ-SGs that absent people may have made up
arm: ""           # the arm of the allocation from which recipients come

# Reading the network
from: ""          # the column of those who name a friend; empty: found by its name
to: ""            # the column of the friends named
where: ""         # a SQL condition on the rows
nominations: ""   # one row a person, with friends in the columns that match, such as friend*
id: ""            # the column of the person's own ID
matrix: false     # read an adjacency matrix
encoding: ""      # of a text file, such as big5; empty: detected
header: ""        # true or false; empty: detected
missing: []       # codes that mean no answer, besides blank and NA
ties: any         # any: one nomination makes a tie; mutual: both are needed
group: ""         # a column, such as school, within which IDs are unique
wave-column: ""   # the column that tells repeated networks apart
wave: ""          # the wave to use; empty: the first
roster: ""        # a source that lists everyone enrolled
eligible: ""      # a SQL condition on the roster: who may be a recipient
off-roster: keep  # keep: as friends, never as recipients; or drop

# ssmpq sweep takes the keys above. Under its name, six of them can be lists or ranges:
# sweep:
#   delta: 3..10
#   professionals: [4, 9]
#   budget: 10..90:20
#   floor: [none, 20%, max]
#   algorithm: [auto, esgr]
#   prune: [none, cost+subset]

# ssmpq import
table: ""         # the new table's name
replace: false    # heeded only on the command line, so that no table is lost by oversight

# ssmpq randomize
strata: ""        # a column of the roster, such as school, within which arms are balanced
unit: ""          # a column, such as school, whose values are drawn whole (for survey: were drawn)
balance: []       # columns of the roster on which the arms should be alike
add: false        # give an arm to those on the roster who have none
redraw: false     # replace an allocation
randomize:
  arms: [Ctrl, Exp]  # the reference first

# ssmpq survey
time: ""          # the time's column; empty: found by its name, or "time" in a wide survey
scores: []        # the columns of scores; empty: those under instruments (for model: all)
wide: []          # in place of scores: a pattern for each, such as "depression_w{time}"
times: []         # the times in order, if they are labels such as pre and post, or pre=0 and post=6
wave-times: []    # the time of each wave, such as 1=0, or none; empty: they must be the same
arm-column: ""    # the survey's own arms; empty: the column arm, if there is one
withdrawn: ""     # a source of people whose scores must not be kept
by: []            # columns that split the views, such as gender
cutoff: []        # such as iad=40; beats instruments
range: []         # such as iad=0..100; beats instruments
survey:
  arms: []        # the order of the survey's own arms; empty: alphabetical

# Questionnaires, by the column of their score. None is on by default, since scales differ. These
# ranges and cut-offs are the paper's. A score at the cut-off is a case. The bands, each given by
# its lowest score, are examples: take them from your scale's manual.
# instruments:
#   iad: {min: 0, max: 100, cutoff: 40, bands: {normal: 0, mild: 40, moderate: 70}}
#   depression: {min: 0, max: 45, cutoff: 10, bands: {normal: 0, mild: 10, moderate: 20}}

# ssmpq model
formula: ""       # in lme4's notation; empty: score ~ time * arm, with strata, and trends for people and clusters
adjust: []        # columns known before the draw; baseline is each score's own first value
factors: []       # numeric columns to treat as categories
reference: []     # such as arm=Ctrl; empty: the first arm, and otherwise the first as R sorts

# ssmpq power takes the keys of randomize and solve. Its effect and times are read only from here.
power:
  effect: [0.2, 0.3, 0.5]  # benefits to try, in baseline standard deviations
  times: [0, 1, 2]         # when scores are taken
  effect-on: reached       # or everyone in the arm
  icc: 0.05                # the clusters' share of a score's variance
  stability: 0.5           # the share of the variance that lasts from time to time
  dropout: 15%             # the share who have left by the last time
  trials: 1000             # for each budget and effect

# ssmpq demo
effect: -0.25     # the planted effect, in points a week
demo:
  seed: 7         # decides the simulated cohort, arms and scores

# ssmpq report
for: study        # or staff, or sharing
names: ""         # for staff: a source with each person's ID, name and the like

# Resources
threads: 0        # 0: all cores
memory-limit: ""  # such as 2GB; empty: no limit
max-subgroups: 20000000  # refuse a network with more Δ-SGs

# ssmpq sql
file: ""          # a script to run
readonly: false   # refuse to change the database
max-rows: 40      # how many rows of a long result a terminal shows; 0: all
