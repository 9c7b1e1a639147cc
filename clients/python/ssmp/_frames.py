"""What differs between pandas and polars. Neither is imported until one of its frames is given."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

import duckdb

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl

    AnyFrame: TypeAlias = pd.DataFrame | pl.DataFrame
    AnySeries: TypeAlias = pd.Series | pl.Series


def is_from(library: str, frame: object) -> bool:
    """Tell whether this is a DataFrame of pandas, or of polars."""
    return library in sys.modules and isinstance(frame, sys.modules[library].DataFrame)


def columns(frame: AnyFrame | None, *names: str | None) -> list[AnySeries]:
    """Find those of some columns that a frame has, in any letter case, as SQL does."""
    if frame is None:
        return []
    return [frame[name] for name in frame.columns if str(name).lower() in _lowered(names)]


def _lowered(names: Iterable[object]) -> set[str]:
    return {str(name).lower() for name in names if name is not None}


def for_duckdb(frame: AnyFrame, keys: Iterable[str | None]) -> AnyFrame:
    """Make text of the types that DuckDB cannot read, and columns of any keys that stand in a pandas index."""
    if is_from("polars", frame):
        return _polars_for_duckdb(frame)
    return _pandas_for_duckdb(frame, _lowered(keys))


def _polars_for_duckdb(frame: pl.DataFrame) -> pl.DataFrame:
    import polars as pl

    return frame.with_columns(pl.col(pl.Int128).cast(pl.String))


def _pandas_for_duckdb(frame: pd.DataFrame, keys: set[str]) -> pd.DataFrame:
    import pandas as pd

    hidden = keys - _lowered(frame.columns)
    frame = frame.reset_index([name for name in frame.index.names if str(name).lower() in hidden])
    readable = {}
    for name, dtype in frame.dtypes.items():
        is_category = isinstance(dtype, pd.CategoricalDtype)
        inner = dtype.categories.dtype if is_category else dtype
        is_mixed = is_category and dtype.categories.inferred_type.startswith("mixed")
        if isinstance(dtype, pd.SparseDtype):
            readable[name] = dtype.subtype
        elif is_mixed or inner.kind == "c" or isinstance(inner, pd.PeriodDtype | pd.IntervalDtype):
            readable[name] = "string"
    return frame.astype(readable).copy()  # DuckDB cannot read a view that runs backwards


def fetch(result: duckdb.DuckDBPyConnection, like: AnyFrame, sources: dict[str, list[AnySeries]]) -> AnyFrame:
    """Fetch a frame of the same library as another, whose labels have the type of the columns that they came from."""
    if is_from("polars", like):
        return _polars_with_types(result.pl(), sources)
    return _pandas_with_types(result.df(), sources)


def _polars_with_types(frame: pl.DataFrame, sources: dict[str, list[AnySeries]]) -> pl.DataFrame:
    import polars as pl

    for name in frame.columns:
        dtypes = [series.dtype for series in sources.get(name, []) if isinstance(series, pl.Series)]
        if not dtypes or any(dtype != dtypes[0] for dtype in dtypes):
            continue
        dtype = dtypes[0]
        if isinstance(dtype, pl.Enum):  # the roster may have added people
            dtype = pl.Enum(pl.concat([dtype.categories, frame[name]]).unique(maintain_order=True))
        frame = frame.with_columns(frame[name].cast(dtype))
    return frame


def _pandas_with_types(frame: pd.DataFrame, sources: dict[str, list[AnySeries]]) -> pd.DataFrame:
    import pandas as pd

    for name in frame.columns:
        dtypes = [series.dtype for series in sources.get(name, []) if isinstance(series, pd.Series)]
        if not dtypes:
            continue
        if all(isinstance(dtype, pd.CategoricalDtype) for dtype in dtypes):
            known = dtypes[0].categories
            for dtype in dtypes[1:]:
                known = known.union(dtype.categories, sort=False)
            added = pd.Index(frame[name].unique()).difference(known)
            categories = known.append(added) if len(added) else known
            frame[name] = pd.Categorical(frame[name], categories, dtypes[0].ordered)
        elif all(dtype == dtypes[0] for dtype in dtypes):
            frame[name] = frame[name].astype(dtypes[0])
    return frame
