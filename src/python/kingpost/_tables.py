"""Reads an exported table into pandas. TSV is exact, and needs no Parquet reader."""

from __future__ import annotations

import csv
import re
from pathlib import Path
from typing import TYPE_CHECKING

from kingpost._ids import Decoder

if TYPE_CHECKING:
    import pandas

_ESCAPE = re.compile(r"\\(x..|.)")
_LETTERS = {"\\": "\\", "t": "\t", "n": "\n", "r": "\r"}
_ID_COLUMNS = ("vertex", "src", "dst")


def _unescaped(cell: str) -> str:
    return _ESCAPE.sub(lambda found: _LETTERS.get(found[1]) or chr(int(found[1][1:], 16)), cell)


def read(path: Path, decode: Decoder) -> pandas.DataFrame:
    """Returns the table with the caller's type of id."""
    import pandas

    frame = pandas.read_csv(
        path,
        sep="\t",
        quoting=csv.QUOTE_NONE,
        dtype={"community": "Int64", "parent": "Int64"}
        | dict.fromkeys([*_ID_COLUMNS, "fingerprint"], "str"),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )
    for name in frame.columns.intersection(list(_ID_COLUMNS)):
        codes, cells = pandas.factorize(frame[name])
        frame[name] = pandas.Series([decode(_unescaped(cell)) for cell in cells]).array.take(codes)
    return frame
