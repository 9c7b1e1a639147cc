# Every setting of ssmpq, at its default. ssmpq reads config.yaml from the current folder, or the
# file that --config names. Flags beat SSMPQ_* variables (SSMPQ_MEMORY_LIMIT), which beat this file.
# A key at the top applies to every command that has the flag; one under a command's name applies
# to that command alone.

# Where results go
db: ""            # a DuckDB file or ":memory:"; empty: the source if it is one, else ssmpq.duckdb
schema: ssmp      # one schema holds one plan
format: table     # table, csv, json or markdown

# Resources
threads: 0        # 0: all cores
memory-limit: ""  # such as 2GB; empty: no limit

# ssmpq sql
file: ""          # a script to run
readonly: false   # refuse to change the database
max-rows: 40      # how many rows of a long result a terminal shows; 0: all
