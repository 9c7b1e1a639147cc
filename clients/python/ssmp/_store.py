"""Runs the statements that store a plan. They come from the extension, with the plan."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

import duckdb

from ssmp._connection import identifier, literal, reworded
from ssmp._frames import Library


@dataclass(frozen=True)
class Original:
    """A table as it was solved, safe from later changes to the plan's frame."""

    library: Library
    frame: Any

    def is_in(self, frame: Any) -> bool:
        """Tell whether a frame still has these columns as they were. It may have more."""
        present = self.library.types(frame)
        return all(name in present and frame[name].equals(self.frame[name]) for name in self.library.types(self.frame))


def store(
    con: duckdb.DuckDBPyConnection, schema: str, parts: Mapping[str, Original], statements: Sequence[str]
) -> None:
    """Stage each part under the name that the statements read, and run them in one transaction."""
    if not isinstance(con, duckdb.DuckDBPyConnection):
        raise TypeError(f"con must be a DuckDB connection, as from duckdb.connect(path), not {type(con).__name__}")
    [(catalog,)] = con.execute("SELECT current_database()").fetchall()
    marks = {
        quote(mark): quote(name)
        for mark, name in [("{catalog}", catalog), ("{schema}", schema)]
        for quote in (identifier, literal)
    }
    try:
        with _transaction(con):
            for name, part in parts.items():
                con.register(f"ssmpq_part_{name}", part.library.storable(part.frame))
            for statement in statements:
                con.execute(re.sub("|".join(map(re.escape, marks)), lambda mark: marks[mark[0]], statement))
            for name in parts:
                con.unregister(f"ssmpq_part_{name}")
    except duckdb.InvalidInputException as error:
        raise reworded(error) from None


@contextmanager
def _transaction(con: duckdb.DuckDBPyConnection) -> Iterator[None]:
    """Begin one unless one is open, which a second BEGIN would abort."""
    first, second = (con.execute("SELECT txid_current()").fetchall() for _ in range(2))
    if first == second:
        yield
        return
    con.begin()
    try:
        yield
        con.commit()
    except BaseException:
        with suppress(duckdb.TransactionException):  # a commit that fails has rolled back already
            con.rollback()
        raise
