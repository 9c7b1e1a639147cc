"""Each kind of table that solve takes, on its way into the solver's database."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import duckdb

from ssmp._connection import identifier
from ssmp._frames import any_library, is_a, library_of
from ssmp._graphs import graph_of


def as_table(value: Any, argument: str, settings: Mapping[str, str]) -> Any:
    """Make a frame of whatever is neither a frame nor a DuckDB relation."""
    if library_of(value) or isinstance(value, duckdb.DuckDBPyRelation):
        return value
    if is_a("polars", "LazyFrame", value):
        return value.collect()
    if is_a("pyarrow", "RecordBatch", value) or is_a("pyarrow", "RecordBatchReader", value):
        import pyarrow as pa

        return pa.table(value)
    graph = graph_of(value, argument)
    if graph and argument == "edges":
        ends = settings.get("from_column", "src"), settings.get("to_column", "dst")
        return any_library().frame(graph.nominations(ends, settings.get("group_column"), settings.get("wave_column")))
    if graph and argument == "roster":
        return any_library().frame(graph.roster())
    graphs = ", or a NetworkX or igraph graph" if argument in ("edges", "roster") else ""
    raise TypeError(
        f"{argument} must be a pandas or polars DataFrame, an Arrow table or a DuckDB relation{graphs}, "
        f"not {type(value).__name__}"
    )


def register(con: duckdb.DuckDBPyConnection, name: str, table: Any) -> None:
    """Give a frame, or another connection's relation, a name on this connection."""
    if library := library_of(table):
        con.register(name, library.readable(table))
        return
    lost_by_arrow = [
        f"{identifier(column)}::{sql_type} AS {identifier(column)}"
        for column, sql_type in zip(table.columns, table.types, strict=True)
        if sql_type.id in ("hugeint", "uhugeint", "uuid")
    ]
    restored = f" REPLACE ({', '.join(lost_by_arrow)})" if lost_by_arrow else ""
    con.register("stream", _Stream(table))
    con.execute(f"CREATE TEMP TABLE {name} AS SELECT *{restored} FROM stream")


class _Stream:
    """A relation's rows in Arrow's form, since DuckDB refuses the relation itself on another connection."""

    def __init__(self, relation: duckdb.DuckDBPyRelation) -> None:
        self._relation = relation

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._relation.select("*").__arrow_c_stream__()
