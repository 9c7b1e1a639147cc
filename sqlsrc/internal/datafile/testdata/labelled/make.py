"""Writes the small files in this folder. Each holds the same six simulated pupils, at two times."""

import datetime as dt

import pandas as pd
import pyreadstat

pupils = pd.DataFrame(
    {
        "id": [1, 2, 3, 4, 5, 6] * 2,
        "wave": [1] * 6 + [2] * 6,
        "friend1": [2, 3, 1, 5, 98, None] * 2,
        "arm": [1, 1, 1, 2, 2, 2] * 2,
        "sex": [1, 2, 1, 2, 1, 2] * 2,
        "track": [2, 2, 1, 1, 3, 3] * 2,
        "mood": [4, 11, 7, 15, 99, 9, 6, 10, 12, 8, 13, 3.5],
        "note": ["Zoë", "", "x" * 300, "", "", "ok"] * 2,
        "born": [dt.date(2010, month, 1) for month in range(1, 13)],
    }
)
labels = {
    "friend1": {98: "more than 12 classmates"},
    "arm": {1: "Usual", 2: "Linked"},
    "sex": {1: "Girl", 2: "Boy"},
    "track": {1: "Vocational", 2: "Academic", 3: "Academic"},
    "mood": {99: "Refused"},
}
titles = {"mood": "Low mood, on a scale whose label runs past forty bytes"}
pyreadstat.write_sav(pupils, "pupils.sav", column_labels=titles, variable_value_labels=labels, row_compress=True)
pyreadstat.write_sav(pupils, "pupils.zsav", column_labels=titles, variable_value_labels=labels, compress=True)
pyreadstat.write_xport(
    pupils.drop(columns="note"), "pupils.xpt", column_labels=titles, file_format_version=8, table_name="PUPILS"
)
pupils["born"] = pd.to_datetime(pupils["born"])
shared = {"write_index": False, "value_labels": labels, "variable_labels": titles, "convert_dates": {"born": "td"}}
pupils.to_stata("pupils-117.dta", version=117, convert_strl=["note"], byteorder="big", **shared)
pupils.drop(columns="note").to_stata("pupils-114.dta", version=114, **shared)
