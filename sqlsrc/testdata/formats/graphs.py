"""Writes seeded random graphs with igraph and NetworkX, and in want.json what each table of them must be read as."""

import json
import random
import warnings
from typing import Any

import igraph
import networkx as nx

warnings.simplefilter("ignore")  # NetworkX says that Pajek keeps only text
rng = random.Random(16)
want: dict[str, list[dict[str, Any]]] = {}
undirected = []


def expect(source: str, **columns: list[Any]) -> None:
    want[source] = [{"name": name, "cells": cells} for name, cells in columns.items()]


def expect_ties(file: str, ties: list[Any], directed: bool, **columns: list[Any]) -> None:
    expect(file, src=[a for a, _ in ties], dst=[b for _, b in ties], **columns)
    if not directed:
        undirected.append(file)


for trial in range(6):
    directed, size = trial % 2 == 0, rng.randint(10, 60)
    names = [rng.choice(["Pupil ", "陳怡君", "Zoë & <b> ", "O'Neil, J", "Жанна"]) + str(i) for i in range(size)]
    rng.shuffle(names)
    pairs = sorted({tuple(rng.sample(range(size - 3), 2)) for _ in range(2 * size)})
    pairs = [(a, b) for a, b in pairs if directed or a < b]
    weights = [rng.randint(1, 40) / 8 for _ in pairs]
    ties = [(names[a], names[b]) for a, b in pairs]
    mood = [rng.choice([None, rng.randint(0, 99) / 4]) for _ in names]
    consent = [rng.random() < 0.5 for _ in names]
    seat = [f"{rng.randint(1, 30):02}" for _ in names]

    g = igraph.Graph(size, pairs, directed, vertex_attrs={"name": names}, edge_attrs={"weight": weights})
    g.write_pajek(f"igraph-{trial}.net")
    g.vs["mood"], g.vs["consent"], g.vs["seat"] = mood, consent, seat
    g.write_graphml(f"igraph-{trial}.graphml")
    g.write_graphmlz(f"igraph-{trial}.graphmlz")
    for file in (f"igraph-{trial}.net", f"igraph-{trial}.graphml", f"igraph-{trial}.graphmlz"):
        expect_ties(file, ties, directed, weight=weights)
    expect(f"igraph-{trial}.net#nodes", id=names)
    expect(f"igraph-{trial}.graphml#nodes", id=names, name=names, mood=mood, consent=consent, seat=seat)

    h = nx.DiGraph() if directed else nx.Graph()
    for i, name in enumerate(names):
        h.add_node(name, **({} if mood[i] is None else {"mood": mood[i]}), consent=consent[i], seat=seat[i])
    h.add_weighted_edges_from((a, b, w) for (a, b), w in zip(ties, weights, strict=False))
    nx.write_graphml(
        h, f"networkx-{trial}.graphml", named_key_ids=trial > 2, encoding=rng.choice(["utf-8", "us-ascii", "utf-16"])
    )
    nx.write_pajek(h, f"networkx-{trial}.net")
    for file in (f"networkx-{trial}.graphml", f"networkx-{trial}.net"):
        expect_ties(file, ties, directed, weight=weights)
    expect(f"networkx-{trial}.graphml#nodes", id=names, mood=mood, consent=consent, seat=seat)
    expect(f"networkx-{trial}.net#nodes", id=names, seat=seat)

with open("want.json", "w") as out:
    json.dump(want, out)
with open("undirected.json", "w") as out:
    json.dump(undirected, out)
