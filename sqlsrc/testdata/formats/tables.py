"""Writes seeded random tables with pyreadstat and pandas, and in want.json what each must be read as."""

import datetime as dt
import json
import random
from typing import Any

import pandas as pd
import pyreadstat

rng = random.Random(16)
SCRIPTS = ["abcXYZ", "éñüßø", "陳怡君許功蓋", "Жизнь", "سلام", "한국어", "😀🎒"]
WESTERN = SCRIPTS[:2]
Column = dict[str, Any]
want: dict[str, list[Column]] = {}


def word(scripts: list[str], most: int) -> str:
    letters = rng.choice(scripts)
    return "".join(rng.choice(letters) + rng.choice(["a", "b c"]) for _ in range(rng.randint(1, most)))


def columns(rows: int, scripts: list[str], longest: int) -> list[Column]:
    def column(name: str, sql_type: str, draw: Any) -> Column:
        cells = [draw() if row == 0 or rng.random() > 0.15 else None for row in range(rows)]
        return {"name": name, "type": sql_type, "label": word(scripts[:1], 6), "cells": cells, "values": []}

    start = dt.datetime.fromisoformat("1900-01-01")
    made = [
        column("small", "INTEGER", lambda: float(rng.randint(-120, 160))),
        column("wide", "BIGINT", lambda: float(rng.randint(2**32, 2**50))),
        column("real", "DOUBLE", lambda: rng.gauss(0, 1) * 10 ** rng.randint(-30, 9)),
        column("nickname", "VARCHAR", lambda: word(scripts, 2)),
        column("essay", "VARCHAR", lambda: word(scripts, longest)),
        column("born", "DATE", lambda: start.date() + dt.timedelta(days=rng.randint(0, 60_000))),
        column("sent", "TIMESTAMP", lambda: start + dt.timedelta(seconds=rng.randint(0, 5 * 10**9))),
        column("coded", "INTEGER", lambda: float(rng.choice([1, 2, 3, 97, 98, 99, -9]))),
    ]
    made[0]["label"] = word(scripts, 5)
    rng.shuffle(made)
    return made


def frame(made: list[Column]) -> pd.DataFrame:
    def series(c: Column) -> pd.Series:
        if c["type"] == "VARCHAR":
            return pd.Series([cell or "" for cell in c["cells"]], dtype=object)
        return pd.Series(c["cells"], dtype={"DATE": object, "TIMESTAMP": "datetime64[ns]"}.get(c["type"], float))

    return pd.DataFrame({c["name"]: series(c) for c in made})


def named(made: list[Column], name: str) -> Column:
    return next(c for c in made if c["name"] == name)


def label_codes(made: list[Column], scripts: list[str]) -> dict[str, dict[Any, str]]:
    labels = {code: word(scripts, 4) for code in (3, -9, 1, 99)}
    named(made, "coded")["values"] = [{"code": str(code), "label": labels[code]} for code in sorted(labels)]
    return {"coded": labels}


def declare_missing(c: Column, codes: list[Any]) -> None:
    c["cells"] = [None if cell in codes else cell for cell in c["cells"]]
    for value in c["values"]:
        value["missing"] = value["code"] in map(str, codes)


def spss(file: str, rows: int, **compression: bool) -> None:
    made = columns(rows, SCRIPTS, 300)
    named(made, "small")["name"] = "a_name_well_beyond_eight_bytes"
    named(made, "wide")["name"] = "提名者的座號"
    labels = label_codes(made, SCRIPTS)
    made.append(
        {
            "name": "town",
            "type": "VARCHAR",
            "label": "Town",
            "values": [{"code": "Taichung City", "label": "臺中"}],
            "cells": [rng.choice(["Taichung City", "none"]) for _ in range(rows)],
        }
    )
    pyreadstat.write_sav(
        frame(made),
        file,
        column_labels=[c["label"] for c in made],
        variable_value_labels=labels | {"town": {"Taichung City": "臺中"}},
        missing_ranges={"coded": [{"lo": 97, "hi": 99}, -9], "town": ["none"]},
        **compression,
    )
    declare_missing(named(made, "coded"), [97, 98, 99, -9])
    declare_missing(named(made, "town"), ["none"])
    want[file] = made


def stata(version: int) -> None:
    scripts = SCRIPTS if version >= 14 else WESTERN
    made = columns(40, scripts, 30)
    labels, table = label_codes(made, scripts), frame(made)
    table["coded"] = [{97: "a", 98: "z"}.get(cell, cell) for cell in table["coded"]]
    pyreadstat.write_dta(
        table,
        f"readstat-{version}.dta",
        version=version,
        column_labels=[c["label"] for c in made],
        variable_value_labels=labels,
        missing_user_values={"coded": ["a", "z"]},
    )
    declare_missing(named(made, "coded"), [97, 98])
    want[f"readstat-{version}.dta"] = made


def stata_by_pandas(version: int, order: str) -> None:
    """pandas also writes big-endian files, strL, every width of number, and months and quarters."""
    scripts = SCRIPTS if version >= 118 else WESTERN
    made = columns(40, scripts, 30 if version == 114 else 900)
    labels, table = label_codes(made, scripts), frame(made)
    table["born"] = pd.to_datetime(table["born"])
    for dtype, top in {"int8": 100, "int16": 32_740, "int32": 2_147_483_620, "float32": 1000}.items():
        table[dtype] = pd.Series([top, *(rng.randint(-top, top) for _ in range(39))], dtype=dtype)
        if dtype == "float32":
            table[dtype] /= 7
        made.append(
            {"name": dtype, "type": "FLOAT" if dtype == "float32" else "INTEGER", "cells": table[dtype].tolist()}
        )
    for name, step in {"tm": 1, "tq": 3, "th": 6}.items():
        cells = [dt.date(rng.randint(1940, 2030), rng.randrange(1, 13, step), 1) for _ in range(40)]
        table[name] = pd.to_datetime(pd.Series(cells))
        made.append({"name": name, "type": "DATE", "cells": cells})
    file = f"pandas-{version}-{order}.dta"
    table.to_stata(
        file,
        version=version,
        byteorder=order,
        write_index=False,
        value_labels=labels,
        variable_labels={c["name"]: c["label"] for c in made if "label" in c},
        convert_dates={"born": "td", "sent": "tc", "tm": "tm", "tq": "tq", "th": "th"},
        convert_strl=None if version == 114 else ["essay", "nickname"],
    )
    want[file] = made


def sas(version: int, rows: int) -> None:
    made = columns(rows, SCRIPTS, 25)
    if version == 8:
        named(made, "small").update(
            name="a_name_well_beyond_eight_bytes", label="A label that is longer than forty bytes, by some way"
        )
    pyreadstat.write_xport(
        frame(made), f"sas-{version}.xpt", file_format_version=version, column_labels=[c["label"] for c in made]
    )
    want[f"sas-{version}.xpt"] = made


spss("plain.sav", 30)
spss("bytecoded.sav", 2500, row_compress=True)
spss("zlibbed.zsav", 4000, compress=True)  # of more than one block
for release in (8, 10, 12, 13, 14, 15):
    stata(release)
for release in (114, 117, 118, 119):
    stata_by_pandas(release, "little")
    stata_by_pandas(release, "big")
sas(5, 41)
sas(8, 2100)
wide = [{"name": f"q{i}", "label": "" if i % 100 else f"Question {i}", "cells": [i]} for i in range(1001)]
pyreadstat.write_sav(
    frame([c | {"type": "INTEGER"} for c in wide]), "wide.sav", column_labels=[c["label"] for c in wide]
)
want["wide.sav"] = wide
with open("want.json", "w") as out:
    json.dump(want, out, default=str)
