"""Writes frames, graphs and lists of pairs to files that the command reads.

They become JSON Lines, the one format that holds any text exactly and needs no other package.
"""

import itertools
import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from kingpost import _ids, _java
from kingpost.errors import BadInputError

_COLUMN_OPTIONS = (
    "source_column",
    "target_column",
    "entity",
    "via",
    "time_column",
    "weight_column",
)
_SAMPLE_ROWS = 1000
_SLICE_ROWS = 100_000


def _is_from(package: str, value: object) -> bool:
    """Tells a library's objects without importing it, since each library is optional."""
    return any(kind.__module__.split(".")[0] == package for kind in type(value).__mro__)


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


class Staging:
    """The inputs of one command. It adds to the command's options, and learns the type of ids."""

    def __init__(self, folder: str, options: dict[str, Any], decoder: _ids.Decoder | None) -> None:
        self.options = options
        self.decoder = decoder
        self._names = (Path(folder, f"input-{number}") for number in itertools.count(1))

    def edges(self, source: Any) -> list[str]:
        """Returns the paths of an input, which is written to a file unless it is paths already."""
        if _is_from("pandas", source) and hasattr(source, "columns"):
            return self._table(self._pandas_lines(source))
        if _is_from("pyspark", source):
            return self._table(self._spark_lines(source))
        if _is_from("networkx", source):
            self.decoder = _ids.decoder_of(source.nodes, self.decoder)
            return self._pairs(source.edges(data=self.options.get("weight_column") or False))
        items = [] if source is None else _java.listed(source)
        if all(map(_is_path, items)):
            return [os.fspath(item) for item in items]
        if not all(len(_java.listed(item)) in (2, 3) for item in items):
            raise BadInputError(
                "Give paths, a pandas or Spark DataFrame, a NetworkX graph, or pairs of ids."
            )
        pairs = [tuple(item) for item in items]
        self.decoder = _ids.decoder_of((end for pair in pairs for end in pair[:2]), self.decoder)
        return self._pairs(pairs)

    def vertices(self, source: Any) -> list[str]:
        """Returns the path of a list of vertices, given that path or the ids."""
        if source is None or _is_path(source):
            return [] if source is None else [os.fspath(source)]
        ids = [_ids.to_text(vertex).replace('"', '""') for vertex in source]
        if any("\n" in text or "\r" in text for text in ids):
            raise BadInputError("A list of vertices cannot hold an id with a line break.")
        return [str(self._write(".txt", (f'"{text}"\n' for text in ids)))]

    def _write(self, suffix: str, lines: Iterable[str]) -> Path:
        path = next(self._names).with_suffix(suffix)
        with path.open("w", encoding="utf-8") as file:
            file.writelines(lines)
        return path

    def _name_ends(self) -> list[str]:
        """Returns the names that the options give the two ends, giving them names if need be."""
        return [self.options.setdefault(f"{end}_column", end) for end in ("source", "target")]

    def _pairs(self, pairs: Iterable[tuple[Any, ...]]) -> list[str]:
        names = [*self._name_ends(), self.options.get("weight_column", "weight")]
        rows = (
            # None and NaN are missing ids, and stay so.
            [None if end is None or end != end else _ids.to_text(end) for end in pair[:2]]
            + list(pair[2:])
            for pair in pairs
        )
        lines = (json.dumps(dict(zip(names, row, strict=False)), default=str) for row in rows)
        return [str(self._write(".jsonl", (line + "\n" for line in lines)))]

    def _columns(self, all_columns: list[Any]) -> dict[Any, str]:
        """Returns the columns of a frame that the command needs, with their names in the file."""
        names = {column: str(column) for column in all_columns}
        given = [self.options.get(option) for option in _COLUMN_OPTIONS]
        named = {str(name) for value in given if value for name in _java.listed(value)}
        if self.options.get("same_options"):
            return names
        if len(names) == 2 and named in (set(), {"source", "target"}) and named != set(names):
            return dict(zip(names, self._name_ends(), strict=True))
        has_ends = self.options.get("entity") or self.options.get("source_column")
        if has_ends and named <= set(names.values()):
            return {column: name for column, name in names.items() if name in named}
        return names

    def _pandas_lines(self, frame: Any) -> Iterator[str]:
        columns = self._columns(list(frame.columns))
        for start in range(0, len(frame), _SLICE_ROWS):
            rows = frame.iloc[start : start + _SLICE_ROWS][list(columns)].rename(columns=columns)
            # pandas would round long integers that it holds as floats, or beside nulls.
            numbers = rows.select_dtypes("number").convert_dtypes().astype(object)
            yield rows.assign(**numbers).to_json(
                orient="records",
                lines=True,
                date_format="iso",
                date_unit="us",
                double_precision=15,
                default_handler=str,
            )

    def _spark_lines(self, frame: Any) -> Iterator[str]:
        from pyspark.sql import functions

        columns = [
            frame["`" + column.replace("`", "``") + "`"].alias(name)
            for column, name in self._columns(frame.columns).items()
        ]
        exact = {"ignoreNullFields": "false", "timestampFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX"}
        for row in frame.select(
            functions.to_json(functions.struct(*columns), exact)
        ).toLocalIterator():
            yield row[0] + "\n"

    def _table(self, lines: Iterable[str]) -> list[str]:
        path = self._write(".jsonl", lines)
        if self.decoder is None:
            with path.open(encoding="utf-8") as file:
                sample = [json.loads(line) for line in itertools.islice(file, _SAMPLE_ROWS)]
            self.decoder = self._type_of_ids(sample) if sample else None
        return [str(path)]

    def _type_of_ids(self, sample: list[dict[str, Any]]) -> _ids.Decoder:
        """Ids are integers if their columns are. The command may be the one to choose those."""
        columns = {name: [row[name] for row in sample] for name in sample[0]}
        integers = {
            name
            for name, values in columns.items()
            if {type(value) for value in values if value is not None} == {int}
        }
        ends = {
            str(self.options.get(name)) for name in ("entity", "source_column", "target_column")
        }
        for named in (ends, {"source", "target"}, {"src", "dst"}):
            if named & set(columns) and (named is ends or named <= set(columns)):
                return _ids.as_integer if named & set(columns) <= integers else str
        texts = (value for values in columns.values() for value in values if isinstance(value, str))
        if len(integers) >= 2 and any(map(_ids.PLAIN_INTEGER.fullmatch, texts)):
            raise BadInputError(
                "The ids may be integers or strings of digits. Give source_column and"
                f" target_column; the columns are {', '.join(columns)}."
            )
        return _ids.as_integer if len(integers) >= 2 else str
