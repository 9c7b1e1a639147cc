"""Writes one network, a triangle and someone with no tie, in formats that ssmpq refuses."""

import sqlite3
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

pyreadstat.write_dta(people, "in.dta", version=8)
with open("in.dta", "r+b") as file:
    file.write(bytes([111]))  # Stata 7's format, which is laid out as 113 is

graph = nx.Graph([("1", "2"), ("2", "3"), ("3", "1")])
graph.add_node("4")
nx.write_gml(graph, "in.gml")
nx.set_node_attributes(graph, {"size": 2.0}, "viz")  # as Gephi adds
nx.write_gexf(graph, "in.gexf")
