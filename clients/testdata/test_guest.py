"""The extension as a guest in a stock client, without the ssmp package. SSMP_EXTENSION is its path."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest

EXTENSION = os.environ["SSMP_EXTENSION"]
ENDLESS = os.environ["SSMP_ENDLESS"]
UNSIGNED = {"allow_unsigned_extensions": True}


def connect(path=":memory:", extension=EXTENSION, **config):
    con = duckdb.connect(str(path), config=UNSIGNED | config)
    con.execute(f"LOAD '{extension}'")
    return con


def triangles(con, n=1):
    """Count the Δ-SGs among n triangles."""
    ties = f"WITH e AS (SELECT i AS src, i // 3 * 3 + (i + 1) % 3 AS dst FROM range({3 * n}) t(i))"
    return con.execute(f"{ties} SELECT sgs_before FROM ssmp_ext.ssmp_summary('e')").fetchone()[0]


def is_busy():
    before = time.process_time()
    time.sleep(0.5)
    return time.process_time() - before > 0.02


def await_idleness():
    assert any(not is_busy() for _ in range(60)), "a search is still running"


@pytest.mark.parametrize("threads", [1, 4])
def test_an_interrupt_stops_the_search_and_leaves_the_connection_usable(threads):
    with connect(threads=threads) as con, ThreadPoolExecutor() as pool:
        query = pool.submit(con.execute, ENDLESS)
        time.sleep(1)
        assert is_busy()
        con.interrupt()
        with pytest.raises(duckdb.InterruptException):
            query.result()
        assert triangles(con) == 1
        await_idleness()


@pytest.mark.parametrize("threads", [1, 4])
def test_ctrl_c_does_too(threads):
    with connect(threads=threads) as con:
        threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
        with pytest.raises(RuntimeError, match="interrupted"):
            con.execute(ENDLESS)
        assert triangles(con) == 1
        await_idleness()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("'e', delta := 2.5", "delta cannot be"),
        ("'e', to_column := 'x'", "to_column"),
        ("'e', keep := 'e'", "keep: e has no column professional_id"),
    ],
)
def test_a_wrong_argument_is_an_error_that_names_it(call, words):
    with connect() as con:
        with pytest.raises(duckdb.InvalidInputException, match=words):
            con.execute(f"WITH e(src, dst) AS (VALUES (1, 2)) FROM ssmp_ext.ssmp_recipients({call})")
        assert triangles(con) == 1


@pytest.mark.parametrize(
    "call",
    [
        "await(7)",
        "await(NULL)",
        "collect(7)",
        f"start({', '.join(['NULL'] * 10)})",
        f"start(7, '', ['1'], ['1'], {', '.join(['NULL'] * 6)})",
    ],
)
def test_the_internal_functions_cannot_bring_the_host_down(call):
    with connect() as con:
        with pytest.raises(duckdb.InvalidInputException):
            con.execute(f"SELECT ssmpq_internal_{call}")
        assert triangles(con) == 1


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("loads_again", [False, True])
def test_a_forked_child_gets_an_error(loads_again):
    def child():
        with pytest.raises(duckdb.Error, match="forked"):
            triangles(connect() if loads_again else con)
        con.close()

    with connect(threads=1) as con:
        process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
        process.start()
        process.join(120)
        assert process.exitcode == 0
        assert triangles(con) == 1


def test_loading_twice_and_from_a_copy(tmp_path):
    copy = shutil.copy(EXTENSION, tmp_path)
    with connect() as con, connect(extension=copy) as other:
        con.execute(f"LOAD '{EXTENSION}'; LOAD '{copy}'")
        con.cursor().execute(f"LOAD '{EXTENSION}'")
        assert (triangles(con, 2), triangles(other, 3)) == (2, 3)


def test_installing_works_offline(tmp_path):
    with duckdb.connect(config=UNSIGNED | {"extension_directory": str(tmp_path)}) as con:
        con.execute(f"INSTALL '{EXTENSION}'; LOAD ssmp")
        assert triangles(con) == 1


def test_threads_connections_and_databases_do_not_interfere():
    with connect() as first, connect() as second, ThreadPoolExecutor(6) as pool:
        sizes = range(1, 19)
        cursors = [(first, second)[n % 2].cursor() for n in sizes]
        assert list(pool.map(triangles, cursors, sizes)) == list(sizes)


@pytest.mark.parametrize("threads", [1, 4])
def test_one_query_may_make_many_plans(threads):
    with connect(threads=threads) as con:
        con.execute("BEGIN; CREATE TABLE e(src, dst) AS VALUES (1, 2), (2, 3), (3, 1)")
        lateral = "SELECT links FROM range(2, 9) t(d), ssmp_ext.ssmp_summary('e', delta := d) ORDER BY d"
        assert con.execute(lateral).fetchall() == [(links,) for links in range(1, 8)]
        joined = "ssmp_ext.ssmp_recipients('e') JOIN ssmp_ext.ssmp_assignments('e', delta := ?) USING (participant_id)"
        assert con.execute(f"SELECT count(*) FROM {joined}", [4]).fetchall() == [(3,)]


def test_closing_frees_the_file_and_leaves_nothing_in_it(tmp_path):
    path = tmp_path / "study.duckdb"
    duckdb.connect(path).close()
    before = path.read_bytes()
    for _ in range(3):
        with connect(path) as con:
            assert triangles(con) == 1
        subprocess.run([sys.executable, "-c", "import duckdb, sys; duckdb.connect(sys.argv[1])", path], check=True)
    assert (path.read_bytes(), os.listdir(tmp_path)) == (before, [path.name])


def test_a_database_with_the_extensions_name_is_refused_and_left_alone(tmp_path):
    with duckdb.connect(config=UNSIGNED) as con:
        con.execute(f"ATTACH '{tmp_path / 'ssmp_ext.duckdb'}'")
        with pytest.raises(duckdb.Error, match="rename the file"):
            con.execute(f"LOAD '{EXTENSION}'")
        assert con.execute("FROM duckdb_functions() WHERE function_name LIKE 'ssmp%'").fetchall() == []
        con.execute(f"DETACH ssmp_ext; LOAD '{EXTENSION}'")
        assert triangles(con) == 1
