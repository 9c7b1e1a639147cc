import pickle
import uuid
from decimal import Decimal

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import ssmp

SRC, DST = [1, 2, 3, 3, 4, 5], [2, 3, 1, 4, 5, 3]


def solved(make=int, frame=pd.DataFrame):
    return ssmp.solve(frame({"src": list(map(make, SRC)), "dst": list(map(make, DST))}))


@pytest.mark.parametrize(
    ("make", "frame"),
    [(make, pd.DataFrame) for make in (int, lambda i: 10**20 + i, lambda i: Decimal(i) / 2, lambda i: uuid.UUID(int=i))]
    + [("P{}".format, frame) for frame in (pl.DataFrame, pa.table, lambda ids: pd.DataFrame(ids, dtype="category"))],
)
def test_a_pickled_plan_is_stored_with_its_ids_as_they_were_and_no_extension(make, frame):
    with duckdb.connect() as con:
        pickle.loads(pickle.dumps(solved(make, frame))).write(con)
        [(stored,)] = con.sql("SELECT participant_id FROM ssmp.recipients").fetchall()
        assert (stored, type(stored)) == (make(3), type(make(3)))


def test_a_schema_may_have_any_name_and_takes_one_plan():
    schema = 'it\'s "{catalog}" \\1'
    with duckdb.connect() as con:
        solved().write(con, schema)
        with pytest.raises(ValueError, match="holds a plan"):
            solved("P{}".format).write(con, schema)
        assert con.sql("SELECT DISTINCT schema_name FROM duckdb_tables()").fetchall() == [(schema,)]
        assert con.sql("FROM duckdb_views() WHERE temporary AND NOT internal").fetchall() == []


def test_a_failure_leaves_nothing_behind_and_the_users_table_alone():
    with duckdb.connect() as con:
        con.execute("CREATE SCHEMA ssmp; CREATE TABLE ssmp.subgroups AS SELECT 'mine' AS note")
        with pytest.raises((ValueError, duckdb.Error), match="subgroups"):
            solved().write(con)
        assert con.sql("SELECT table_name FROM duckdb_tables()").fetchall() == [("subgroups",)]
        assert con.sql("FROM ssmp.subgroups").fetchall() == [("mine",)]


def test_a_plan_is_part_of_a_transaction_that_is_open():
    with duckdb.connect() as con:
        con.begin()
        solved().write(con)
        con.rollback()
        assert con.sql("FROM duckdb_tables()").fetchall() == []


def test_a_changed_frame_is_stored_as_it_was_solved_with_a_warning():
    plan = solved()
    plan.participants["mine"] = 1
    plan.recipients.loc[0, "participant_id"] = 5
    with duckdb.connect() as con:
        with pytest.warns(ssmp.PlanWarning, match="^recipients was stored as solved") as caught:
            plan.write(con)
        assert len(caught) == 1
        assert con.sql("SELECT participant_id FROM ssmp.recipients").fetchall() == [(3,)]
