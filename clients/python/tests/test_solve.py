import multiprocessing
import pickle
import uuid
import warnings
from dataclasses import replace
from decimal import Decimal

import pandas as pd
import polars as pl
import pytest

import ssmp

# Two triangles that share person 3, so that one link to that person removes both.
SRC, DST = [1, 2, 3, 3, 4, 5], [2, 3, 1, 4, 5, 3]
NAMES = [None, "Émile", "b", "陳", "d'e", "NULL; --"]


def bowtie(library=pd, **more):
    return library.DataFrame({"src": SRC, "dst": DST, **more})


@pytest.mark.parametrize("library", [pd, pl])
def test_a_plan_is_frames_and_prints_as_an_account(library):
    with warnings.catch_warnings():
        warnings.simplefilter("error", ssmp.PlanWarning)
        plan = ssmp.solve(bowtie(library), target=0.5)
    assert {"summary", "participants", "recipients", "assignments", "subgroups", "breakdown"} <= set(dir(plan))
    assert all(isinstance(frame, library.DataFrame) for frame in plan.tables.values())
    assert list(plan.participants["role"]) == ["peer", "peer", "recipient", "peer", "peer"]
    assert "gives 1 link to 1 person, and removes 2 Δ-SGs (100%).\nIt is optimal" in repr(plan)


@pytest.mark.parametrize(
    ("make", "dtype"),
    [(int, dtype) for dtype in ("int16", "uint64", "Int64", "float64", "int64[pyarrow]", "category")]
    + [(NAMES.__getitem__, dtype) for dtype in (object, "string", "string[pyarrow]", "category")]
    + [(lambda i: 2**62 + i, "int64"), (lambda i: uuid.UUID(int=i), object), (lambda i: 10**20 + i, object)]
    + [(lambda i: Decimal(10**20 + i), object), (NAMES.__getitem__, "str")],
)
def test_pandas_ids_keep_their_type(make, dtype):
    edges = pd.DataFrame({"src": map(make, SRC), "dst": map(make, DST)}).astype(dtype)
    plan = ssmp.solve(edges)
    assert list(plan.recipients["participant_id"]) == [make(3)]
    assert plan.recipients["participant_id"].dtype == plan.subgroups["member_2"].dtype == edges["src"].dtype


@pytest.mark.parametrize(
    ("make", "dtype"),
    [(int, pl.UInt8), (int, pl.Float64), (lambda i: 10**20 + i, pl.Int128), (lambda i: 10**20 + i, pl.Decimal(21, 0))]
    + [(NAMES.__getitem__, dtype) for dtype in (pl.String, pl.Categorical, pl.Enum(NAMES[1:]))],
)
def test_polars_ids_keep_their_type(make, dtype):
    edges = pl.DataFrame({"src": map(make, SRC), "dst": map(make, DST)}).cast(dtype)
    recipients = ssmp.solve(edges).recipients["participant_id"]
    assert (recipients.to_list(), recipients.dtype) == ([make(3)], edges["src"].dtype)


@pytest.mark.parametrize("library", [pd, pl])
def test_a_gap_is_no_answer_and_leaves_integers_whole(library):
    plan = ssmp.solve(library.DataFrame({"src": [1, 2, 3, 4], "dst": [2.0, 3.0, 1.0, float("nan")]}))
    assert [repr(person) for person in plan.participants["participant_id"].to_list()] == ["1", "2", "3", "4"]
    assert plan.summary["rows_missing"][0] == 1


def test_the_roster_may_add_a_category_and_keep_its_ids_in_the_index():
    roster = pd.DataFrame({"participant_id": range(1, 7), "eligible": [True, True, None, True, True, True]})
    plan = ssmp.solve(bowtie().astype("category"), roster=roster.set_index("participant_id"))
    assert list(plan.participants["participant_id"]) == [1, 2, 3, 4, 5, 6]
    assert list(plan.participants["eligible"]) == [True, True, False, True, True, True]


def test_the_fields_tables_may_be_of_either_library():
    edges = pd.concat([bowtie(school="Hill"), bowtie(school="Lake")])
    edges["asked"] = pd.Period("2024-09")
    roster = pl.DataFrame({"participant_id": [1, 2, 3, 4, 5] * 2, "school": ["Hill"] * 5 + ["Lake"] * 5})
    roster = roster.with_columns(weight=pl.int_range(10))
    staff = pd.DataFrame({"professional_id": ["Chen", "Diaz"], "school": ["Hill", "Lake"], "capacity": [None, 1]})
    plan = ssmp.solve(edges, budget=1, group_column="school", roster=roster, staff=staff)
    assert plan.assignments.to_numpy().tolist() == [["Diaz", "Lake", 3, False]]
    again = ssmp.solve(edges, budget=2, group_column="school", staff=staff, keep=plan.assignments)
    assert list(again.assignments["kept"]) == [False, True]


def test_frames_that_duckdb_could_not_read_as_they_stand():
    odd = bowtie(z=1j, sparse=pd.arrays.SparseArray([0] * 6), mixed=pd.Categorical([1, "a"] * 3))
    for edges in (odd, bowtie().iloc[::-1], bowtie(pl).with_columns(long=pl.lit(1, pl.Int128))):
        assert list(ssmp.solve(edges).recipients["participant_id"]) == [3]


def test_a_rare_word_in_a_long_column_of_objects():
    edges = pd.DataFrame({"src": range(5000), "dst": range(1, 5001)}, dtype=object)
    edges.loc[4321, "dst"] = "absent"
    with pytest.warns(ssmp.PlanWarning, match='"absent"'):
        ssmp.solve(edges)


def test_the_solver_runs_once(monkeypatch, tmp_path):
    with ssmp.connect(tmp_path / "log.duckdb") as con:
        con.execute("CALL enable_logging('QueryLog')")
        monkeypatch.setattr("ssmp._solve.connect", lambda: ssmp.connect(tmp_path / "log.duckdb"))
        ssmp.solve(bowtie())
        messages = [message for (message,) in con.execute("SELECT message FROM duckdb_logs").fetchall()]
    assert sum("internal_plan" in message or "ssmp_ext.main.ssmp_" in message for message in messages) == 1


def test_doubts_are_warnings_at_the_callers_line():
    with pytest.warns(ssmp.PlanWarning, match='group_column="school"') as caught:
        ssmp.solve(bowtie(school=[1, 2] * 3))
    assert [w.filename for w in caught if w.category is ssmp.PlanWarning] == [__file__]


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"delta": 2.5}, ValueError, '^delta cannot be "2.5"'),
        ({"ties": "it's"}, ValueError, "^ties cannot be"),
        ({"to_column": "alter"}, ValueError, '"alter".*to_column'),
        ({"roster": pd.DataFrame({"colour": ["red"]})}, ValueError, "roster"),
        ({"budget": 50, "target": "80%"}, ValueError, "budget.*target|target.*budget"),
        ({"roster": [1, 2]}, TypeError, "roster must be a pandas or polars DataFrame"),
    ],
)
def test_a_mistake_names_its_argument(arguments, error, words):
    with pytest.raises(error, match=words):
        ssmp.solve(bowtie(), **arguments)


def test_a_spawned_worker_can_solve_and_send_its_plan_back():
    ssmp.solve(bowtie())
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert list(pool.apply(ssmp.solve, [bowtie()]).recipients["participant_id"]) == [3]


def test_a_table_that_the_plan_lacks_is_named_beside_those_that_it_has():
    with pytest.raises(AttributeError, match="no exposure: its tables are .*participants"):
        _ = ssmp.solve(bowtie()).exposure


def test_a_notebook_shows_the_account_and_each_table_with_text_as_text():
    plan = pickle.loads(pickle.dumps(ssmp.solve(bowtie())))
    shown = replace(plan, account=plan.account + "<script>")._repr_html_()
    assert "It is optimal" in shown
    assert "<code>.participants</code></td><td>5</td>" in shown
    assert "&lt;script&gt;" in shown
    assert all(plan.descriptions.values())


def test_a_plan_that_is_not_proven_does_not_say_that_it_is():
    edges = pd.concat([bowtie() + 10 * i for i in range(20)])
    assert "short of the best" in repr(ssmp.solve(edges, budget=10, algorithm="random"))


def test_friends_in_columns_with_codes_and_waves_keep_their_categories():
    people = pd.CategoricalDtype(["a", "b", "c", "none, really"])
    table = pd.DataFrame({"id": [*"abc"] * 2, "first": [*"bcabca"], "second": ["none, really"] * 6}, dtype=people)
    table["term"] = pd.Categorical(["spring"] * 3 + ["autumn"] * 3)
    plan = ssmp.solve(
        table, nominations=["first", "second"], missing=["none, really"], wave_column="term", wave="autumn"
    )
    assert list(plan.participants["participant_id"]) == [*"abc"]
    assert (plan.exposure["participant_id"].dtype, plan.exposure["wave"].dtype) == (people, table["term"].dtype)
