import doctest

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import ssmp

TRIANGLE = "WITH edges(src, dst) AS (VALUES (1, 2), (2, 3), (3, 1)) SELECT links FROM ssmp_summary('edges')"


def test_a_file_gets_the_functions_and_keeps_only_its_own_tables(tmp_path):
    with ssmp.connect(tmp_path / "study.duckdb") as con:
        con.execute("CREATE TABLE kept AS " + TRIANGLE)
    with ssmp.connect(tmp_path / "study.duckdb", read_only=True, config={"threads": 1}) as con:
        assert con.sql("SHOW TABLES").fetchall() == [("kept",)]
        assert con.sql(TRIANGLE).fetchall() == con.sql("FROM kept").fetchall() == [(3,)]


def test_loading_keeps_the_connections_schema_and_may_be_repeated():
    with duckdb.connect(config={"allow_unsigned_extensions": True}) as con:
        con.execute("""ATTACH ':memory:' AS "my,data"; CREATE SCHEMA "my,data".mine; USE "my,data".mine""")
        ssmp.load(con)
        ssmp.load(con)
        assert con.sql("SELECT current_database(), current_schema()").fetchall() == [("my,data", "mine")]
        assert con.sql(TRIANGLE).fetchall() == [(3,)]


def test_a_connection_that_refuses_unsigned_extensions_is_told_what_to_do():
    with duckdb.connect() as con, pytest.raises(duckdb.Error, match="use ssmp.connect"):
        ssmp.load(con)


@pytest.mark.parametrize("module", [ssmp._connection, ssmp._solve])
def test_the_examples_in_the_help_run(module):
    failed, attempted = doctest.testmod(module)
    assert attempted > 0
    assert failed == 0


@pytest.mark.parametrize("more", [{}, {"note": ["a", "b", "c"]}])
def test_a_stream_is_read_once_and_whole(more):
    table = pa.table({"src": [1, 2, 3], "dst": [2, 3, 1], **more})
    with ssmp.connect() as con:
        con.register("stream", pa.RecordBatchReader.from_batches(table.schema, table.to_batches(1)))
        assert con.sql("SELECT rows_read, sgs_before FROM ssmp_summary('stream')").fetchall() == [(3, 1)]


def test_nan_is_no_answer_though_a_parquet_files_statistics_hide_it(tmp_path):
    path = str(tmp_path / "ties.parquet")
    pq.write_table(pa.table({"src": [1.0, 2.0, 3.0], "dst": [2.0, 3.0, float("nan")]}), path)
    with ssmp.connect() as con:
        assert con.execute("SELECT participants, rows_missing FROM ssmp_summary(?)", [path]).fetchall() == [(3, 1)]
