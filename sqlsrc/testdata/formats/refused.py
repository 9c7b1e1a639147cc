"""Writes one network, a triangle and someone with no tie, in formats that ssmpq refuses."""

import sqlite3
import struct
import tarfile

import networkx as nx
import pandas as pd
import pyreadstat

people = pd.DataFrame({"ID": [1.0, 2.0, 3.0, 4.0], "FRIEND": [2.0, 3.0, 1.0, None]})
pyreadstat.write_por(people, "in.por")
people.to_feather("in.feather")
with sqlite3.connect("in.sqlite") as database:
    people.to_sql("edges", database, index=False)

people.to_csv("data.csv", index=False)
with tarfile.open("in.tgz", "w:gz") as archive:
    archive.add("data.csv")

# Stata 6's format, which nothing here writes. Its largest doubles are missing values.
columns = len(people.columns)
with open("in.dta", "wb") as file:
    file.write(struct.pack("<4Bhi81x18x", 108, 2, 1, 0, columns, len(people)) + b"d" * columns)
    file.writelines(name.encode().ljust(9, b"\0") for name in people.columns)
    file.write(bytes(2 * (columns + 1)) + b"%9.0g".ljust(12, b"\0") * columns + bytes((9 + 81) * columns + 3))
    file.write(people.astype("float64").fillna(2.0**1023).to_numpy().astype("<f8").tobytes())

graph = nx.Graph([("1", "2"), ("2", "3"), ("3", "1")])
graph.add_node("4")
nx.write_gml(graph, "in.gml")
nx.set_node_attributes(graph, {"size": 2.0}, "viz")  # as Gephi adds
nx.write_gexf(graph, "in.gexf")
