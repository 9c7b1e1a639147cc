"""Tables in, and the tables of one plan out. Every rule about them is the extension's."""

from __future__ import annotations

import csv
import io
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

import duckdb

from ssmp._connection import SCHEMA, connect, literal, reworded
from ssmp._frames import Library, any_library, library_of
from ssmp._inputs import as_table, register
from ssmp._plan import Notice, Plan, PlanWarning
from ssmp._store import Original

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl
    import pyarrow as pa

    Table: TypeAlias = pd.DataFrame | pl.DataFrame | pl.LazyFrame | pa.Table | duckdb.DuckDBPyRelation

TABLE_ARGUMENTS = ("edges", "roster", "staff", "serves", "keep", "declined")


def solve(
    edges: Table | object,
    *,
    delta: int | None = None,
    professionals: int | None = None,
    budget: int | None = None,
    target: str | float | None = None,
    algorithm: str | None = None,
    ties: Literal["any", "mutual"] | None = None,
    assign: Literal["balanced", "paper"] | None = None,
    seed: int | None = None,
    from_column: str | None = None,
    to_column: str | None = None,
    group_column: str | None = None,
    roster: Table | object | None = None,
    staff: Table | None = None,
    serves: Table | None = None,
    keep: Table | None = None,
    unanswered: Literal["count", "discount"] | None = None,
    nominations: str | Iterable[str] | None = None,
    id_column: str | None = None,
    missing: str | float | Iterable[str | float] | None = None,
    wave_column: str | None = None,
    wave: object = None,
    declined: Table | None = None,
    fair_by: str | None = None,
    floor: str | float | None = None,
    strict: bool | None = None,
) -> Plan[Any]:
    """Choose whom to link to professionals, so that the most Δ-SGs disappear.

    The solver runs once, and Ctrl-C stops it. A setting left as None has the default in brackets.

    Args:
        edges: The ties: a row for each, or with `nominations` a row for each respondent. A missing value is no
            answer. Like the other tables, it may be a pandas or polars frame, a lazy frame, an Arrow table or a
            DuckDB relation. It may also be a NetworkX or igraph graph.
        delta: Δ, the most friends that a member of a Δ-SG has (4).
        professionals: How many there are (9).
        budget: The most links to make (90).
        target: In place of a budget: a share to remove with the fewest links, such as "80%" or 0.8.
        algorithm: "auto", "exact", "esgr", "smmtg", "brute", "random" or "bigclam" ("auto").
        ties: Whether one nomination makes a tie, "any", or both are needed, "mutual" ("any").
        assign: "balanced" caseloads, or "paper": everyone to professional 1, 2 and so on ("balanced").
        seed: Decides between equally good people (1).
        from_column: The column of those who name a friend (one with a usual name, such as src or ego).
        to_column: The column of the friends named (likewise, such as dst or alter).
        group_column: A column, such as school, within which IDs are unique. The other frames of people then
            need it too, and the results have `group_id`.
        roster: Everyone enrolled: their ID, and optionally `eligible`, and `weight` for priority. A graph gives
            its nodes and their attributes.
        staff: In place of `professionals`: `professional_id`, and optionally `capacity` and the group served.
        serves: The pairs of `professional_id` and `participant_id` that may be linked.
        keep: The links already made, as `professional_id` and `participant_id`.
        unanswered: "count" every Δ-SG alike, or "discount" those that absent people may have made up ("count").
        nominations: The columns of friends, as a list or a pattern such as "friend*".
        id_column: The column of the respondent, and of the roster's people (one with a usual name, such as id).
        missing: The codes that mean no answer, such as 99 or [-9, 99].
        wave_column: The column that says when each row was collected.
        wave: The wave to plan on (the first).
        declined: Those who have said no, as `participant_id`.
        fair_by: A column of the roster, by whose values the table `fairness` divides people.
        floor: The share of its places in Δ-SGs that each such group must lose, such as "50%", or "max".
        strict: Whether any warning is an error.

    Raises:
        TypeError: A table is of none of those kinds.
        ValueError: A setting or a table is wrong. The message names it.

    Warns:
        PlanWarning: For each doubt about the input. They are in `summary` too.

    >>> import pandas as pd
    >>> plan = solve(pd.DataFrame({"src": [1, 2, 3], "dst": [2, 3, 1]}), delta=2)
    >>> len(plan.recipients)
    1
    """
    given = {name: value for name, value in locals().items() if value is not None or name == "edges"}
    settings = {name: _as_text(value) for name, value in given.items() if name not in TABLE_ARGUMENTS}
    inputs = {name: as_table(value, name, settings) for name, value in given.items() if name in TABLE_ARGUMENTS}
    library = library_of(inputs["edges"]) or any_library()
    with connect() as con:
        con.execute(f"SET pandas_analyze_sample = {2**31}")  # or a rare word among numbers would be an error
        for name, table in inputs.items():
            register(con, name, table)
        answer = _run(con, settings | {name: name for name in inputs if name != "edges"})
        plan = _fetch(con, answer, library, _label_types(answer, library, inputs), grouped=bool(group_column))
    for notice in plan.notices:
        if notice.is_warning:
            warnings.warn(notice.text, PlanWarning, stacklevel=2)
    return plan


def _as_text(value: object) -> str:
    """Spell a setting as the extension reads it: several values make a line of CSV."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value).lower() if isinstance(value, bool) else str(value)
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(value)
    return line.getvalue()


class _Answer(NamedTuple):
    """What the extension says beside a plan's rows."""

    account: str
    notices: list[dict[str, Any]]
    tables: list[dict[str, Any]]
    labels: list[dict[str, str]]  # from which column of which input each column of labels came
    statements: list[dict[str, str]]


def _run(con: duckdb.DuckDBPyConnection, settings: Mapping[str, str]) -> _Answer:
    """Solve into the table run."""
    arguments = "".join(f", {name} := {literal(value)}" for name, value in settings.items())
    try:
        con.execute(f"CREATE TEMP TABLE run AS FROM {SCHEMA}.ssmpq_internal_plan('Python', 'edges'{arguments})")
    except duckdb.InvalidInputException as error:
        raise reworded(error) from None
    except BaseException as error:
        con.interrupt()  # After Ctrl-C, DuckDB's other threads go on with the query, and closing would wait for them.
        if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        raise
    fields = ", ".join(f"ssmpq_answer.{field}" for field in _Answer._fields)
    return _Answer(*con.execute(f"SELECT {fields} FROM run").fetchall()[0])


def _label_types(answer: _Answer, library: Library, inputs: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Find, for each column of labels, the types of its sources that are frames of the plan's own library."""
    types = {name: library.types(table) for name, table in inputs.items() if type(library_of(table)) is type(library)}
    found: dict[str, list[Any]] = {}
    for label in answer.labels:
        source = types.get(label["argument"], {}).get(label["source"].lower())
        if source is not None:
            found.setdefault(label["column"], []).append(source)
    return found


def _fetch(
    con: duckdb.DuckDBPyConnection, answer: _Answer, library: Library, labels: Mapping[str, list[Any]], grouped: bool
) -> Plan[Any]:
    tables, originals = {}, {}
    for table in answer.tables:
        name = table["name"]
        rows = con.sql(f"FROM {SCHEMA}.ssmpq_internal_unnest_{name}('run', {grouped})")
        tables[name] = library.fetch(rows, labels)
        if not table["is_view"]:
            originals[name] = Original(library, library.copy(tables[name]))
    descriptions = {table["name"]: table["description"] for table in answer.tables}
    notices = [Notice(**notice) for notice in answer.notices]
    return Plan(tables, descriptions, answer.account, notices, originals, [row["sql"] for row in answer.statements])
