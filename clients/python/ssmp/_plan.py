"""A plan: its tables, how it shows, and how it is stored."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, Generic, NamedTuple, TypeVar

import duckdb

from ssmp._store import Original, store

Frame = TypeVar("Frame")


class PlanWarning(UserWarning):
    """Something in the input that may make the plan other than you meant."""


class Notice(NamedTuple):
    """A warning or a note. Its code names its kind, and outlasts any change of wording."""

    code: str
    is_warning: bool
    text: str


@dataclass(frozen=True, repr=False, eq=False)
class Plan(Generic[Frame]):
    """A plan's tables, as frames of the library that the ties came in. It prints as a short account.

    Each table is an attribute, such as `summary`, `participants`, `recipients`, `assignments`, `subgroups` and
    `breakdown`. Some are there only with waves, staff or the like.

    Attributes:
        tables: Every table of this plan, by name.
        descriptions: What each of them holds.
        account: What was found, what the plan does, and whether it is proven best.
        notices: The warnings and notes about the input.
    """

    tables: Mapping[str, Frame]
    descriptions: Mapping[str, str]
    account: str
    notices: Sequence[Notice]
    _originals: Mapping[str, Original]
    _statements: Sequence[str]

    def write(self, con: duckdb.DuckDBPyConnection, schema: str = "ssmp") -> None:
        """Store the plan as `ssmpq solve` would, so that the command's report, survey and solve take it for their own.

        The connection needs no extension. All is written in one transaction, which is yours if one is open.

        Raises:
            ValueError: The schema already holds a plan.

        Warns:
            PlanWarning: If you have changed a frame. What is stored is the plan as it was solved.
        """
        store(con, schema, self._originals, self._statements)
        for name, original in self._originals.items():
            if not original.is_in(self.tables[name]):
                advice = "to edit the plan, change the stored table"
                warnings.warn(f"{name} was stored as solved, without your changes: {advice}", PlanWarning, stacklevel=2)

    def __getattr__(self, name: str) -> Frame:
        tables: Mapping[str, Frame] = vars(self).get("tables", {})  # which an unpickled plan has yet to get
        if name not in tables:
            raise AttributeError(f"this plan has no {name}: its tables are {', '.join(tables)}")
        return tables[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        return f"{self.account}\nTables: {', '.join('.' + name for name in self.tables)}"

    def _repr_html_(self) -> str:
        frames: Mapping[str, Any] = self.tables
        left = 'style="text-align: left"'
        rows = "".join(
            f"<tr><td {left}><code>.{name}</code></td><td>{len(frame):,}</td>"
            f"<td {left}>{escape(self.descriptions[name])}</td></tr>"
            for name, frame in frames.items()
        )
        header = f"<tr><th {left}>Table</th><th>Rows</th><th {left}>Holds</th></tr>"
        account = escape(self.account).replace("\n", "<br>")
        return f"<p>{account}</p><table>{header}{rows}</table>"
