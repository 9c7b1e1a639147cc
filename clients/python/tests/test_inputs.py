import subprocess
import sys
import uuid

import duckdb
import igraph
import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import ssmp

BOWTIE = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)]
COLUMNS = {"ego": [first for first, _ in BOWTIE], "alter": [second for _, second in BOWTIE]}

pytestmark = pytest.mark.filterwarnings("ignore::ssmp.PlanWarning")


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (pa.table, pa.Table),
        (pa.record_batch, pa.Table),
        (lambda columns: pa.table(columns).to_reader(2), pa.Table),
        (pl.LazyFrame, pl.DataFrame),
        (lambda columns: duckdb.connect().from_df(pd.DataFrame(columns)), pd.DataFrame),
    ],
)
def test_each_kind_of_table_serves_as_the_ties_and_as_the_roster(make, kind):
    plan = ssmp.solve(make(COLUMNS), roster=make({"id": list(range(1, 7))}))
    assert isinstance(plan.participants, kind)
    assert pa.table(plan.participants)["sgs_before"].to_pylist() == [1, 1, 2, 1, 1, 0]


@pytest.mark.parametrize("kind", [pa.uint8(), pa.large_string(), pa.dictionary(pa.int8(), pa.string())])
def test_arrow_ids_keep_their_type(kind):
    edges = pa.table({name: pa.array(map(str, ids)).cast(kind) for name, ids in COLUMNS.items()})
    assert ssmp.solve(edges).recipients["participant_id"].type == kind


@pytest.mark.parametrize(
    ("spelling", "third"),
    [("{} + 100000000000000000000", 10**20 + 3), ("printf('%032d', {})::UUID", uuid.UUID(int=3))],
)
def test_a_relation_keeps_its_ids_and_sees_its_own_transaction(spelling, third):
    with duckdb.connect() as con:
        con.execute(f"BEGIN; CREATE TEMP TABLE ties(a, b) AS VALUES {str(BOWTIE)[1:-1]}")
        ties = con.sql(f"SELECT {spelling.format('a')} AS src, {spelling.format('b')} AS dst FROM ties")
        for _ in range(2):
            assert list(map(repr, ssmp.solve(ties).recipients["participant_id"])) == [repr(third)]


def in_networkx(is_directed):
    graph = (nx.DiGraph if is_directed else nx.Graph)(BOWTIE)
    graph.add_node(0)
    return graph


@pytest.mark.parametrize("make", [in_networkx, lambda is_directed: igraph.Graph(BOWTIE, directed=is_directed)])
@pytest.mark.parametrize(("is_directed", "mutual_sgs"), [(True, 0), (False, 2)])
def test_a_graphs_isolates_are_people_and_its_direction_counts(make, is_directed, mutual_sgs):
    people = ssmp.solve(make(is_directed)).participants
    assert dict(zip(people.participant_id, people.sgs_before, strict=True)) == {0: 0, 1: 1, 2: 1, 3: 2, 4: 1, 5: 1}
    assert ssmp.solve(make(is_directed), ties="mutual").summary.sgs_before[0] == mutual_sgs


def test_a_graphs_attributes_give_groups_waves_and_the_roster():
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((i, {"school": "Hill" if i else "Lake", "eligible": i != 3, "pos": (0, i)}) for i in range(6))
    graph.add_edges_from(BOWTIE, wave=1)
    graph.add_edge(1, 2, wave=2, note={"any": "thing"})
    plan = ssmp.solve(graph, group_column="school", wave_column="wave", roster=graph)
    assert list(plan.participants.group_id) == ["Hill"] * 5 + ["Lake"]
    assert list(plan.participants.eligible) == [True, True, False, True, True, True]
    assert plan.summary.sgs_before[0] == 2
    assert list(ssmp.solve(graph, wave_column="wave", wave=2).participants.participant_id) == [0, 1, 2]
    with pytest.raises(ValueError, match="tie of 2 and 3 joins two values of eligible"):
        ssmp.solve(graph, group_column="eligible")


def test_nodes_that_could_be_taken_for_one_person_are_refused():
    with pytest.raises(TypeError, match="all numbers or all text"):
        ssmp.solve(nx.Graph([(1, "1")]))
    with pytest.raises(ValueError, match="same name"):
        ssmp.solve(igraph.Graph([(0, 1)], vertex_attrs={"name": ["Ann", "Ann"]}))


@pytest.mark.parametrize(("installed", "kind"), [({"polars", "pyarrow"}, pl.DataFrame), ({"pyarrow"}, pa.Table)])
def test_a_graphs_plan_comes_in_whichever_library_is_installed(monkeypatch, installed, kind):
    monkeypatch.setattr("ssmp._frames.find_spec", installed.__contains__)
    assert isinstance(ssmp.solve(in_networkx(True)).summary, kind)


def test_importing_needs_none_of_them():
    script = "import ssmp, sys; print(*{'pandas', 'polars', 'pyarrow', 'networkx', 'igraph'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "\n"
