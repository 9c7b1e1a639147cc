"""Writes a simulated survey of 500 variables, and prints the processor seconds that pyreadstat takes to read it."""

import sys
import time

import numpy as np
import pandas as pd
import pyreadstat

path, rows = sys.argv[1], int(sys.argv[2])
rng = np.random.default_rng(16)
columns = {}
for i in range(500):
    if i % 50 == 1:
        values = rng.choice(["north", "south", "陳怡君", ""], rows)
    elif i % 10 == 2:
        values = rng.normal(size=rows)
    else:
        values = np.where(rng.random(rows) < 0.1, np.nan, rng.integers(1, 6, rows))
    columns[f"q{i}"] = values
table = pd.DataFrame(columns)
labels = {f"q{i}": {1: "Never", 5: "Always"} for i in range(0, 500, 10)}
if path.endswith(".sav"):
    pyreadstat.write_sav(table, path, variable_value_labels=labels, row_compress=True)
    read = pyreadstat.read_sav
else:
    pyreadstat.write_dta(table, path, variable_value_labels=labels)
    read = pyreadstat.read_dta
del table, columns
start = time.process_time()
read(path)
print(time.process_time() - start)
