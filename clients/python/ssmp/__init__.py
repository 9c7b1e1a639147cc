"""Plan network interventions for mental health, on data frames and DuckDB tables.

A Δ-SG is a triangle of friends who each have at most Δ friends. Given some professionals and a budget of
links, the solver picks whom to link so that the most Δ-SGs disappear.

`solve` takes a frame or a graph, and returns a `Plan` of frames, which `Plan.write` stores in a database.
`connect` and `load` put the solver in SQL, as ssmp_summary, ssmp_participants and so on.
"""

from importlib.metadata import version

from ssmp._connection import connect, load
from ssmp._plan import Notice, Plan, PlanWarning
from ssmp._solve import solve

__all__ = ["Notice", "Plan", "PlanWarning", "connect", "load", "solve"]
__version__: str = version("ssmp")
