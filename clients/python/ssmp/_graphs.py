"""NetworkX and igraph graphs as columns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from numbers import Number
from typing import Any, TypeAlias

from ssmp._frames import is_a

Row: TypeAlias = Mapping[str, object]
Columns: TypeAlias = dict[str, list[object]]


@dataclass(frozen=True)
class Graph:
    """People and ties, each with their attributes."""

    people: Mapping[object, Row]
    ties: Sequence[tuple[object, object, Row]]
    is_directed: bool

    def roster(self) -> Columns:
        """Give a row for each person."""
        return _columns([{**attributes, "participant_id": person} for person, attributes in self.people.items()])

    def nominations(self, ends: tuple[str, str], group: str | None, wave: str | None) -> Columns:
        """Give a row for each tie in each of its directions, and one with no friend for each isolate."""
        ties = list(self.ties)
        if not self.is_directed:
            ties += [(second, first, attributes) for first, second, attributes in ties if first != second]
        tied = {person for first, second, _ in ties for person in (first, second)}
        waves = [{wave: label} for label in {tie[2].get(wave) for tie in ties}] if wave else [{}]
        ties += [(person, None, when) for person in self.people if person not in tied for when in waves]
        rows = [{**attributes, ends[0]: first, ends[1]: second} for first, second, attributes in ties]
        if group and any(group in attributes for attributes in self.people.values()):
            for row, (first, second, _) in zip(rows, ties, strict=True):
                row.setdefault(group, self._group_of(first, second, group))
        return {ends[0]: [], ends[1]: []} | _columns(rows)

    def _group_of(self, first: object, second: object, group: str) -> object:
        label = self.people[first].get(group)
        if second is not None and self.people[second].get(group) != label:
            raise ValueError(f"the tie of {first!r} and {second!r} joins two values of {group}: leave out group_column")
        return label


def graph_of(value: Any, argument: str) -> Graph | None:
    """Read a graph of either library, or return None for anything else."""
    if is_a("networkx", "Graph", value):
        graph = Graph(dict(value.nodes(data=True)), list(value.edges(data=True)), value.is_directed())
    elif is_a("igraph", "Graph", value):
        graph = _from_igraph(value, argument)
    else:
        return None
    if not any(all(isinstance(person, kind) for person in graph.people) for kind in (str, Number)):
        raise TypeError(f"the nodes of {argument} must be all numbers or all text: relabel them, as with str")
    return graph


def _from_igraph(graph: Any, argument: str) -> Graph:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    people = {name: vertex.attributes() for name, vertex in zip(names, graph.vs, strict=True)}
    if len(people) < graph.vcount():
        raise ValueError(f"two vertices of {argument} have the same name: rename one, or delete the attribute")
    ties = [(names[edge.source], names[edge.target], edge.attributes()) for edge in graph.es]
    return Graph(people, ties, graph.is_directed())


def _columns(rows: Sequence[Row]) -> Columns:
    names = dict.fromkeys(name for row in rows for name in row)
    return {str(name): _of_one_kind([row.get(name) for row in rows]) for name in names}


def _of_one_kind(values: list[object]) -> list[object]:
    """Make text of an attribute that no column could hold, such as a mix of words and numbers."""
    if any(all(value is None or isinstance(value, kind) for value in values) for kind in (Number, date)):
        return values
    return [None if value is None or value != value else str(value) for value in values]
