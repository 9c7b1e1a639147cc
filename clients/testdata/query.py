"""Usage: query.py FILE STATEMENT... Prints each SELECT's one value. A temporary table is made a data frame."""

import re
import sys

import duckdb

with duckdb.connect(sys.argv[1], read_only=True, config={"allow_unsigned_extensions": True}) as con:
    for statement in sys.argv[2:]:
        if table := re.fullmatch(r"CREATE TEMP TABLE (\w+) AS (.*)", statement):
            globals()[table[1]] = con.execute(table[2]).df()  # DuckDB finds it by its variable's name
        else:
            for (value,) in con.execute(statement).fetchall():
                print(value)
