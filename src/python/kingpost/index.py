"""Building, opening and using an index. Keywords are the command's options, with _ for -."""

from __future__ import annotations

import json
import os
import re
import tempfile
from collections.abc import Hashable, Mapping
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, overload

from kingpost import _ids, _java, _tables
from kingpost._channels import Channel, HttpChannel, Json, PipeChannel
from kingpost._staging import Staging
from kingpost.changes import Changes
from kingpost.errors import BadInputError, TimeLimitError
from kingpost.results import Communities, Search

if TYPE_CHECKING:
    import pandas

Location = str | os.PathLike[str]
Table = Literal["vertices", "edges", "communities", "memberships"]


def build(
    source: Any, index: Location, *, ids: _ids.Decoder | None = None, **options: Any
) -> Index:
    """Builds an index in a Java process on this machine, and opens it.

    `source` is one or more paths, a pandas or Spark DataFrame, a NetworkX graph, or pairs of ids.
    """
    shared = {"index": _absolute(index), "conf": options.pop("conf", None)}
    with tempfile.TemporaryDirectory(prefix="kingpost-") as folder:
        staging = _staging(folder, options, ids)
        inputs = staging.edges(source)
        info = json.loads(_java.run("build", {**_without_spark(options), **shared}, inputs))
    return Index(PipeChannel(shared, info), shared, staging.decoder)


def open(
    index: Location,
    *,
    snapshot: int | None = None,
    ids: _ids.Decoder | None = None,
    memory: str | int | None = None,
    conf: Mapping[str, str] | None = None,
    token: str | None = None,
) -> Index:
    """Opens a snapshot of an index, by default the newest; or a server, given its URL.

    `ids` turns the text of an id into a vertex, as `int` does. `token` is the server's.
    """
    if re.match("https?://", os.fspath(index)):
        if snapshot is not None or memory is not None or conf is not None:
            raise BadInputError("A server has its own snapshot, memory and conf. Leave them out.")
        channel = HttpChannel(os.fspath(index), token)
        channel.info()
        return Index(channel, None, _decoder(ids))
    shared = {"index": _absolute(index), "conf": conf, "memory": memory}
    info = json.loads(_java.run("info", {**shared, "snapshot": snapshot}))
    return Index(PipeChannel(shared, info), shared, _decoder(ids))


def _absolute(index: Location) -> str:
    """The caller may change directory before Java starts."""
    text = os.fspath(index)
    return text if not text or re.match(r"[\w+.-]{2,}:/", text) else os.path.abspath(text)


def _decoder(ids: _ids.Decoder | None) -> _ids.Decoder | None:
    # int itself would take 007 for 7.
    return _ids.as_integer if ids is int else ids


def _staging(folder: str, options: dict[str, Any], ids: _ids.Decoder | None) -> Staging:
    staging = Staging(folder, options, _decoder(ids))
    options["exclude_vertices"] = staging.vertices(options.get("exclude_vertices"))
    if isinstance(options.get("via"), str):
        options["via"] = options["via"].split(",")
    return staging


def _without_spark(options: dict[str, Any]) -> dict[str, Any]:
    if options.get("engine", "jvm") != "jvm" or "master" in options:
        raise BadInputError(
            "This package holds no Spark. Build in yours with kingpost.spark.build."
        )
    return {**options, "engine": "jvm"}


class Index:
    """An open index. Searches are safe from several threads, and take turns.

    It stays on its snapshot until one of its own methods publishes another. Results that it
    returned before then keep theirs. A server's index follows the newest.
    """

    def __init__(
        self, channel: Channel, shared: dict[str, Any] | None, decoder: _ids.Decoder | None
    ) -> None:
        self._channel = channel
        self._shared = shared
        self._decoder = decoder

    def info(self) -> dict[str, Any]:
        """Returns the snapshot's counts, and how it was made."""
        return self._channel.info()

    @property
    def snapshot(self) -> int:
        """The number of the snapshot that answers."""
        return int(self.info()["snapshot"])

    def communities(self, *vertices: Hashable, **options: Any) -> Communities:
        """Finds the communities that hold all the vertices: at `k=4`, with `max_k=True`, etc."""
        options["community"] = options.pop("id", None)
        # Only the communities of the tree can be listed later, by their ids.
        in_tree = (
            options.get("method", "tree") == "tree" and options.get("model", "truss") == "truss"
        )
        lazy = in_tree and not options.get("ego")
        return self._search("communities", vertices, options, lazy)

    def closest(self, *vertices: Hashable, **options: Any) -> Communities:
        """Finds the tightest connected truss around the vertices."""
        return self._search("closest", vertices, options)

    def bounded(self, *vertices: Hashable, k: int, **options: Any) -> Communities:
        """Finds a k-truss that holds the vertices: of at most `max_size`, or the `smallest`."""
        return self._search("bounded", vertices, {"k": k, **options})

    def max_truss(self, **options: Any) -> Communities:
        """Finds the truss of the highest k."""
        return self._search("max-truss", (), options)

    def _search(
        self, command: str, vertices: tuple[Any, ...], options: Json, lazy: bool = False
    ) -> Communities:
        if len(vertices) == 1 and isinstance(vertices[0], list | set):
            vertices = tuple(vertices[0])
        request = {name.replace("_", "-"): v for name, v in options.items() if v is not None}
        request["command"] = command
        if not lazy:
            request["show"] = "edges"
        if vertices:
            request["vertex"] = [_ids.to_text(vertex) for vertex in vertices]
        if "vertices" in request:
            listed = _java.listed(request["vertices"])
            request["vertices"] = [_ids.to_text(vertex) for vertex in listed]
            vertices += tuple(listed)
        integers = bool(vertices) and all(isinstance(vertex, Integral) for vertex in vertices)
        decode = self._decoder or (_ids.as_integer if integers else str)
        found = Communities(self._channel.search(request), Search(self._channel, request, decode))
        if found.fields["status"] == "timeout":
            fault = TimeLimitError(found.fields["message"])
            fault.results = found
            raise fault
        return found

    @overload
    def export(self, table: Table, *, k: int | None = None) -> pandas.DataFrame: ...

    @overload
    def export(self, table: Table, out: Location, *, k: int | None = None) -> None: ...

    def export(
        self, table: Table, out: Location | None = None, *, k: int | None = None
    ) -> pandas.DataFrame | None:
        """Returns a table as a DataFrame, or writes it to `out` as Parquet, CSV or TSV."""
        options = {"table": table, "k": k, "snapshot": self.snapshot}
        if out is not None:
            self._run("export", {**options, "out": out})
            return None
        with tempfile.TemporaryDirectory(prefix="kingpost-") as folder:
            path = Path(folder, "table.tsv")
            self._run("export", {**options, "out": path})
            return _tables.read(path, self._decoder or str)

    def diff(
        self,
        from_snapshot: int | None = None,
        to_snapshot: int | None = None,
        *,
        k: int | None = None,
        keys: Location | None = None,
        keys_out: Location | None = None,
    ) -> Changes:
        """Compares the communities at k of two snapshots: by default, this and the one before."""
        options = {
            "from": from_snapshot,
            "to": self.snapshot if to_snapshot is None else to_snapshot,
        }
        reply = self._run("diff", {**options, "k": k, "keys": keys, "keys_out": keys_out})
        return Changes(reply, self._decoder or str)

    def update(
        self,
        *,
        insert: Any = None,
        delete: Any = None,
        delete_vertices: Any = None,
        to: Any = None,
        **options: Any,
    ) -> dict[str, Any]:
        """Applies changes, or the difference `to` a whole new input, and returns the new `info`."""
        with tempfile.TemporaryDirectory(prefix="kingpost-") as folder:
            staging = _staging(folder, options, self._decoder)
            files = {
                "delete": staging.edges(delete),
                "delete_vertices": staging.vertices(delete_vertices),
                "insert": staging.edges(insert),
                "to": staging.edges(to),
            }
            options = options if to is None else _without_spark(options)
            info = self._publish("update", {**options, **files})
        self._decoder = staging.decoder
        return info

    def compact(self, **options: Any) -> dict[str, Any]:
        """Folds the updates into fresh tables, and returns the new `info`."""
        return self._publish("compact", _without_spark(options))

    def rollback(self, to: int, **options: Any) -> dict[str, Any]:
        """Publishes an earlier snapshot's contents again, and returns the new `info`."""
        return self._publish("rollback", {"to": to, **options})

    def expire(self, *, keep: int, **options: Any) -> dict[str, Any]:
        """Deletes all but the newest snapshots, and returns what went."""
        return self._run("expire", {"keep": keep, "memory": None, **options})

    def _publish(self, command: str, options: Json) -> Json:
        info = self._run(command, {"memory": None, **options})
        assert self._shared is not None
        self._channel.close()
        self._channel = PipeChannel(self._shared, info)
        return info

    def _run(self, command: str, options: Json) -> Json:
        if self._shared is None:
            raise BadInputError(
                f"A server only searches. To {command}, open the index by its path."
            )
        reply: Json = json.loads(_java.run(command, {**self._shared, **options}))
        return reply

    def close(self) -> None:
        """Ends the Java process, or closes the connection."""
        self._channel.close()

    def __enter__(self) -> Index:
        return self

    def __exit__(self, *fault: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return "<Index snapshot {snapshot}, {vertices} vertices, {edges} edges>".format(
            **self.info()
        )
