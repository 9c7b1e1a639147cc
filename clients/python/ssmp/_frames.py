"""What differs between pandas, polars and Arrow. None is imported until it is needed."""

from __future__ import annotations

import sys
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, Protocol

import duckdb

from ssmp._connection import identifier

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl
    import pyarrow as pa


class Library(Protocol):
    """One library's frames, on their way to DuckDB and back."""

    def frame(self, columns: Mapping[str, Sequence[object]]) -> Any:
        """Make a frame of Python values, among which None is missing."""

    def readable(self, frame: Any) -> Any:
        """Recast whatever DuckDB cannot read, or would read wrongly."""

    def storable(self, frame: Any) -> Any:
        """Make one of a plan's own frames readable on any connection, whatever its settings."""
        return self.readable(frame)

    def types(self, frame: Any) -> dict[str, Any]:
        """Give each column's type, by its name in lower case."""

    def fetch(self, rows: duckdb.DuckDBPyRelation, labels: Mapping[str, Sequence[Any]]) -> Any:
        """Fetch a frame. Each of its columns of labels takes the type of the columns that they came from."""

    def copy(self, frame: Any) -> Any:
        """Copy a frame, so that no later change to it shows in the copy."""


def is_a(module: str, kind: str, value: object) -> bool:
    """Tell whether a value is of a library's class, without importing the library."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def library_of(frame: object) -> Library | None:
    """Find the library of a frame, if it is one."""
    if is_a("pandas", "DataFrame", frame):
        return Pandas()
    if is_a("polars", "DataFrame", frame):
        return Polars()
    return Arrow() if is_a("pyarrow", "Table", frame) else None


def any_library() -> Library:
    """Choose a library for ties that came in none."""
    if find_spec("pandas"):
        return Pandas()
    if find_spec("pyarrow"):
        return Polars() if find_spec("polars") else Arrow()
    raise ImportError("a plan's tables are data frames: install pandas, or pyarrow with or without polars")


def _shared(types: Sequence[Any]) -> Any:
    """Return the type that all have, or None."""
    return types[0] if types and all(other == types[0] for other in types) else None


class Pandas(Library):
    def frame(self, columns: Mapping[str, Sequence[object]]) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame(columns, dtype=object).convert_dtypes()

    def readable(self, frame: pd.DataFrame) -> pd.DataFrame:
        import pandas as pd

        frame = frame.reset_index([name for name in frame.index.names if name is not None and name not in frame])
        recast = {}
        for name, dtype in frame.dtypes.items():
            is_category = isinstance(dtype, pd.CategoricalDtype)
            inner = dtype.categories.dtype if is_category else dtype
            is_mixed = is_category and dtype.categories.inferred_type.startswith("mixed")
            is_new_text = inner.name == "str"  # of pandas 3, which DuckDB reads only from 1.5 on
            if isinstance(dtype, pd.SparseDtype):
                recast[name] = dtype.subtype
            elif is_mixed or is_new_text or inner.kind == "c" or isinstance(inner, pd.PeriodDtype | pd.IntervalDtype):
                recast[name] = "string"
        return frame.astype(recast).copy()  # DuckDB cannot read a view that runs backwards

    def storable(self, frame: pd.DataFrame) -> pd.DataFrame:
        # DuckDB would guess the type of Python objects from a sample.
        return self.readable(frame.astype({name: "string" for name, dtype in frame.dtypes.items() if dtype == "O"}))

    def types(self, frame: pd.DataFrame) -> dict[str, Any]:
        levels = [(name, frame.index.get_level_values(i).dtype) for i, name in enumerate(frame.index.names)]
        return {str(name).lower(): dtype for name, dtype in [*levels, *frame.dtypes.items()] if name is not None}

    def fetch(self, rows: duckdb.DuckDBPyRelation, labels: Mapping[str, Sequence[Any]]) -> pd.DataFrame:
        import pandas as pd

        frame = rows.df()
        for name, sql_type in zip(rows.columns, rows.types, strict=True):
            if "DECIMAL" in str(sql_type) or "HUGEINT" in str(sql_type):  # which df() has rounded to floats
                frame[name] = pd.Series([value for (value,) in rows.select(identifier(name)).fetchall()], dtype=object)
            if labels.get(name):
                frame[name] = self._like(frame[name], labels[name])
        return frame

    def _like(self, values: pd.Series, dtypes: Sequence[Any]) -> pd.Series | pd.Categorical:
        import pandas as pd

        if all(isinstance(dtype, pd.CategoricalDtype) for dtype in dtypes):
            known = dtypes[0].categories
            for dtype in dtypes[1:]:
                known = known.union(dtype.categories, sort=False)
            added = pd.Index(values.dropna().unique()).difference(known)  # by the roster
            return pd.Categorical(values, known.append(added) if len(added) else known, dtypes[0].ordered)
        dtype = _shared(dtypes)
        has_no_gaps = dtype is not None and dtype.kind in "iub" and not pd.api.types.is_extension_array_dtype(dtype)
        return values if dtype is None or (has_no_gaps and values.hasnans) else values.astype(dtype)

    def copy(self, frame: pd.DataFrame) -> pd.DataFrame:
        return frame.copy()


class Polars(Library):
    def frame(self, columns: Mapping[str, Sequence[object]]) -> pl.DataFrame:
        import polars as pl

        return pl.DataFrame(dict(columns), strict=False)

    def readable(self, frame: pl.DataFrame) -> pl.DataFrame:
        import polars as pl

        return frame.with_columns(pl.col(pl.Int128).cast(pl.Decimal(38, 0)))

    def types(self, frame: pl.DataFrame) -> dict[str, Any]:
        return {name.lower(): dtype for name, dtype in frame.schema.items()}

    def fetch(self, rows: duckdb.DuckDBPyRelation, labels: Mapping[str, Sequence[Any]]) -> pl.DataFrame:
        import polars as pl

        frame = rows.pl()
        for name in frame.columns:
            dtype = _shared(labels.get(name, []))
            if isinstance(dtype, pl.Enum):  # the roster may have added people
                dtype = pl.Enum(pl.concat([dtype.categories, frame[name].drop_nulls()]).unique(maintain_order=True))
            if dtype is not None:
                frame = frame.with_columns(frame[name].cast(dtype))
        return frame

    def copy(self, frame: pl.DataFrame) -> pl.DataFrame:
        return frame.clone()


class Arrow(Library):
    def frame(self, columns: Mapping[str, Sequence[object]]) -> pa.Table:
        import pyarrow as pa

        return pa.table(columns)

    def readable(self, frame: pa.Table) -> pa.Table:
        return frame

    def types(self, frame: pa.Table) -> dict[str, Any]:
        return {field.name.lower(): field.type for field in frame.schema}

    def fetch(self, rows: duckdb.DuckDBPyRelation, labels: Mapping[str, Sequence[Any]]) -> pa.Table:
        import pyarrow as pa

        frame = pa.table(rows)
        for i, name in enumerate(frame.column_names):
            wanted = _shared(labels.get(name, []))
            if wanted is None or isinstance(wanted, pa.BaseExtensionType):
                continue
            values = frame[name]
            if pa.types.is_dictionary(wanted):
                values = values.cast(wanted.value_type).dictionary_encode()
            frame = frame.set_column(i, name, values.cast(wanted))
        return frame

    def copy(self, frame: pa.Table) -> pa.Table:
        return frame  # which cannot change
