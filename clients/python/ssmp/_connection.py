"""Connections that have the extension."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

import duckdb

EXTENSION = Path(__file__).with_name("ssmp.duckdb_extension")
SCHEMA = "ssmp_ext.main"


def connect(
    path: str | os.PathLike[str] = ":memory:",
    *,
    read_only: bool = False,
    config: Mapping[str, str | bool | int | float] | None = None,
) -> duckdb.DuckDBPyConnection:
    """Open a DuckDB database, with the ssmp_ functions.

    The arguments are those of `duckdb.connect`. The extension is not signed, so the database is opened with
    allow_unsigned_extensions, which lets any SQL on it load any native code. Nothing is written to the file.

    >>> with connect() as con:
    ...     con.sql('''WITH edges(src, dst) AS (VALUES (1, 2), (2, 3), (3, 1))
    ...                SELECT sgs_removed, links FROM ssmp_summary('edges')''').fetchall()
    [(1, 3)]
    """
    con = duckdb.connect(os.fspath(path), read_only, {**(config or {}), "allow_unsigned_extensions": True})
    try:
        load(con)
    except BaseException:
        con.close()
        raise
    return con


def load(con: duckdb.DuckDBPyConnection) -> None:
    """Give the ssmp_ functions to a connection that was opened with allow_unsigned_extensions.

    They then need no prefix on this connection. Call it again after USE, and for each cursor; or write
    ssmp_ext.ssmp_summary, which always works.
    """
    settings = con.execute("SELECT current_setting('allow_unsigned_extensions'), current_setting('search_path')")
    [(allowed, search_path)] = settings.fetchall()
    if not allowed:
        raise duckdb.InvalidInputException(
            "the ssmp extension is not signed, and this database was not opened to allow that: use ssmp.connect(path), "
            "or duckdb.connect(path, config={'allow_unsigned_extensions': True})"
        )
    con.execute(f"LOAD {literal(EXTENSION)}")
    if SCHEMA not in search_path.split(","):
        con.execute(f"SET search_path = {literal((search_path or 'main') + ',' + SCHEMA)}")


def literal(value: object) -> str:
    """Quote a value for SQL, as text."""
    return "'" + str(value).replace("'", "''") + "'"


def identifier(name: str) -> str:
    """Quote a name for SQL."""
    return '"' + name.replace('"', '""') + '"'


def reworded(error: duckdb.InvalidInputException) -> ValueError:
    """Give one of the extension's refusals without DuckDB's prefix."""
    return ValueError(str(error).removeprefix("Invalid Input Error: ").removeprefix("ssmp: "))
