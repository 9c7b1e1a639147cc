"""Plan network interventions for mental health, on data frames and DuckDB tables.

A Δ-SG is a triangle of friends who each have at most Δ friends. Given some professionals and a budget of
links, the solver picks whom to link so that the most Δ-SGs disappear.

`solve` takes pandas or polars frames and returns a `Plan` of frames. `connect` and `load` put the solver in
SQL, as ssmp_summary, ssmp_participants, ssmp_recipients, ssmp_assignments and ssmp_subgroups.
"""

from importlib.metadata import version

from ssmp._connection import connect, load
from ssmp._solve import Plan, PlanWarning, solve

__all__ = ["Plan", "PlanWarning", "connect", "load", "solve"]
__version__: str = version("ssmp")
