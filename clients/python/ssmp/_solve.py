"""Data frames in, and the five tables of one plan out."""

from __future__ import annotations

import re
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, Literal, TypeVar, cast

import duckdb

from ssmp import _frames
from ssmp._connection import SCHEMA, connect, literal

if TYPE_CHECKING:
    from ssmp._frames import AnyFrame

Frame = TypeVar("Frame", bound="AnyFrame")
TABLES = ("summary", "participants", "recipients", "assignments", "subgroups")


class PlanWarning(UserWarning):
    """Something in the input that may make the plan other than you meant."""


@dataclass(frozen=True, repr=False, eq=False)
class Plan(Generic[Frame]):
    """A plan's five tables, as frames of the library that the ties came in. It prints as a short account.

    Attributes:
        summary: One row of settings and results. `optimal` says whether the plan is proven best.
        participants: A row for each person, with their `role`, and their Δ-SGs before and after.
        recipients: A row for each person who gets links, by `rank`.
        assignments: A row for each link of a `professional_id` to a `participant_id`.
        subgroups: A row for each Δ-SG, and whether the plan has `removed` it.
        account: What was found, what the plan does, and whether it is proven best.
    """

    summary: Frame
    participants: Frame
    recipients: Frame
    assignments: Frame
    subgroups: Frame
    account: str

    def __repr__(self) -> str:
        return f"{self.account}\nTables: {', '.join('.' + table for table in TABLES)}"


def solve(
    edges: Frame,
    *,
    delta: int | None = None,
    professionals: int | None = None,
    budget: int | None = None,
    target: str | float | None = None,
    algorithm: str | None = None,
    ties: Literal["any", "mutual"] | None = None,
    assign: Literal["balanced", "paper"] | None = None,
    seed: int | None = None,
    from_column: str = "src",
    to_column: str = "dst",
    group_column: str | None = None,
    roster: AnyFrame | None = None,
    staff: AnyFrame | None = None,
    serves: AnyFrame | None = None,
    keep: AnyFrame | None = None,
    unanswered: Literal["count", "discount"] | None = None,
) -> Plan[Frame]:
    """Choose whom to link to professionals, so that the most Δ-SGs disappear.

    The solver runs once, and Ctrl-C stops it. A setting left as None has the default in brackets.

    Args:
        edges: A pandas or polars frame with a row for each nomination. A missing value is no answer.
        delta: Δ, the most friends that a member of a Δ-SG has (4).
        professionals: How many there are (9).
        budget: The most links to make (90).
        target: In place of a budget: a share to remove with the fewest links, such as "80%" or 0.8.
        algorithm: "auto", "exact", "esgr", "smmtg", "brute", "random" or "bigclam" ("auto").
        ties: Whether one nomination makes a tie, "any", or both are needed, "mutual" ("any").
        assign: "balanced" caseloads, or "paper": everyone to professional 1, 2 and so on ("balanced").
        seed: Breaks ties between equally good people (1).
        from_column: The column of those who name a friend.
        to_column: The column of the friends named.
        group_column: A column, such as school, within which IDs are unique. The other frames of people then
            need it too, and the results have `group_id`.
        roster: Everyone enrolled: `participant_id`, and optionally `eligible` and `weight`.
        staff: In place of `professionals`: `professional_id`, and optionally `capacity` and the group served.
        serves: The pairs of `professional_id` and `participant_id` that may be linked.
        keep: The links already made, as `professional_id` and `participant_id`.
        unanswered: "count" every Δ-SG alike, or "discount" those that absent people may have made up ("count").

    Raises:
        TypeError: A table is not a pandas or polars DataFrame.
        ValueError: A setting or a table is wrong. The message names it.

    Warns:
        PlanWarning: For each doubt about the input. They are in `summary` too.

    >>> import pandas as pd
    >>> plan = solve(pd.DataFrame({"src": [1, 2, 3], "dst": [2, 3, 1]}), delta=2)
    >>> len(plan.recipients)
    1
    """
    given = {"edges": edges, "roster": roster, "staff": staff, "serves": serves, "keep": keep}
    keys = [from_column, to_column, group_column, "participant_id", "professional_id", "group_id"]
    frames: dict[str, AnyFrame] = {}
    for name, frame in given.items():
        if frame is None and name != "edges":
            continue
        if not (_frames.is_from("pandas", frame) or _frames.is_from("polars", frame)):
            raise TypeError(f"{name} must be a pandas or polars DataFrame, not {type(frame).__name__}")
        frames[name] = _frames.for_duckdb(frame, keys)
    settings = {
        "delta": delta,
        "professionals": professionals,
        "budget": budget,
        "target": target,
        "algorithm": algorithm,
        "ties": ties,
        "assign": assign,
        "seed": seed,
        "from_column": from_column,
        "to_column": to_column,
        "group_column": group_column,
        "unanswered": unanswered,
        **{name: name for name in frames if name != "edges"},
    }
    ids = _frames.columns(frames["edges"], from_column, to_column)
    sources = dict.fromkeys(["participant_id", "member_1", "member_2", "member_3"], ids)
    sources["group_id"] = _frames.columns(frames["edges"], group_column)
    sources["professional_id"] = _frames.columns(frames.get("staff"), "professional_id")

    with connect() as con:
        con.execute(f"SET pandas_analyze_sample = {2**31}")  # or a rare word among numbers would be an error
        for name, frame in frames.items():
            con.register(name, frame)
        account, doubts = _run(con, {name: str(value) for name, value in settings.items() if value is not None})
        tables: dict[str, Frame] = {}
        for table in TABLES:
            rows = con.execute(f"FROM {SCHEMA}.ssmpq_internal_unnest_{table}('run', {bool(group_column)})")
            tables[table] = cast(Frame, _frames.fetch(rows, edges, sources))
    for doubt in filter(None, doubts.split("\n")):
        warnings.warn(doubt, PlanWarning, stacklevel=2)
    return Plan(account=account, **tables)


def _run(con: duckdb.DuckDBPyConnection, settings: dict[str, str]) -> tuple[str, str]:
    """Solve into the table run, and return the plan's account and its warnings."""
    arguments = "".join(f", {name} := {literal(value)}" for name, value in settings.items())
    try:
        con.execute(f"CREATE TEMP TABLE run AS FROM {SCHEMA}.ssmpq_internal_plan('', 'edges'{arguments})")
    except duckdb.InvalidInputException as error:
        raise ValueError(re.sub(r"^Invalid Input Error: (ssmp: )?", "", str(error))) from None
    except BaseException as error:
        con.interrupt()  # After Ctrl-C, DuckDB's other threads go on with the query, and closing would wait for them.
        if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        raise
    [(account, doubts)] = con.execute("SELECT ssmpq_answer.account, ssmpq_answer.warnings FROM run").fetchall()
    return account, doubts
