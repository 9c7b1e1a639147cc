"""Usage: cases.py FILE... Solves the case in each database, and leaves there the plan and what was said of it."""

import sys
import warnings

import duckdb

import ssmp

for path in sys.argv[1:]:
    with duckdb.connect(path) as con, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ssmp.PlanWarning)
        rows = con.sql("SELECT name, value, is_table FROM arguments").fetchall()
        arguments = {name: con.table(name).df() if is_table else value for name, value, is_table in rows}
        con.execute("CREATE SCHEMA python_frames; CREATE TABLE python_said(text VARCHAR)")
        try:
            plan = ssmp.solve(**arguments)
        except ValueError as error:
            said = [str(error)]
        else:
            said = [str(warning.message) for warning in caught if warning.category is ssmp.PlanWarning]
            plan.write(con, "python")
            for name, frame in plan.tables.items():
                con.from_df(frame).create(f"python_frames.{name}")
        con.execute("INSERT INTO python_said SELECT unnest(?::VARCHAR[])", [said])
