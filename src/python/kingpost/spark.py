"""Builds and reads an index inside the caller's Spark session, on its executors.

The session needs this package's jars: `SparkSession.builder.config("spark.jars", jars())`.
"""

import contextlib
import os
from collections.abc import Iterator
from typing import Any

import pyspark
from py4j.java_gateway import JavaPackage
from py4j.protocol import Py4JJavaError
from pyspark.sql import DataFrame, SparkSession

from kingpost import _java, errors

__all__ = ["Frames", "build", "jars", "open"]

_ERRORS: dict[str, type[errors.KingpostError]] = {
    "BAD_INPUT": errors.BadInputError,
    "BAD_INDEX": errors.BadIndexError,
    "CONFLICT": errors.ConflictError,
    "TIMEOUT": errors.TimeLimitError,
}


def jars() -> str:
    """Returns the value for `spark.jars`: Kingpost, and GraphFrames for this PySpark."""
    folder = "graphframes-spark3" if pyspark.__version__.startswith("3.") else "graphframes-spark4"
    files = [_java.HOME / "kingpost.jar", *sorted((_java.HOME / folder).glob("*.jar"))]
    return ",".join(file.as_uri() for file in files)


@contextlib.contextmanager
def _python_errors() -> Iterator[None]:
    try:
        yield
    except Py4JJavaError as fault:
        cause = fault.java_exception
        while cause is not None and cause.getClass().getName() != "io.kingpost.KingpostException":
            cause = cause.getCause()
        if cause is None:
            raise
        raise _ERRORS[cause.kind().name()](cause.getMessage(), cause.retryable()) from None


def _java_class(session: SparkSession, name: str) -> Any:
    if not isinstance(session, SparkSession):
        raise errors.BadInputError("Spark Connect runs no tasks of ours. Use kingpost.build.")
    found = getattr(session._jvm, f"io.kingpost.frames.{name}")
    if isinstance(found, JavaPackage):
        raise errors.EngineError("Start the session with spark.jars set to kingpost.spark.jars().")
    return found


class Frames:
    """One snapshot as lazy Spark DataFrames. docs/spark-api.md gives their columns."""

    def __init__(self, frames: Any, session: SparkSession) -> None:
        self._frames = frames
        self._session = session
        self.index: str = frames.index()
        self.snapshot: int = frames.snapshot()
        self.kmax: int = frames.kmax()

    def _frame(self, method: str, *arguments: int) -> DataFrame:
        with _python_errors():
            return DataFrame(getattr(self._frames, method)(*arguments), self._session)

    def trussness(self) -> DataFrame:
        """Returns the rows that the index was built from, or else its edges, with `trussness`."""
        return self._frame("trussness")

    def vertices(self, k: int = 3) -> DataFrame:
        """Returns each vertex's features."""
        return self._frame("vertices", k)

    def edges(self, k: int = 3) -> DataFrame:
        """Returns each edge once, with its trussness and its community at k."""
        return self._frame("edges", k)

    def communities(self, k: int | None = None) -> DataFrame:
        """Returns the communities at k, or every distinct one."""
        return self._frame("communities") if k is None else self._frame("communities", k)

    def memberships(self, k: int = 3) -> DataFrame:
        """Returns each vertex of each community at k."""
        return self._frame("memberships", k)


def build(
    rows: DataFrame,
    index: str | os.PathLike[str] | None = None,
    *,
    source_column: str | None = None,
    target_column: str | None = None,
    entity: str | None = None,
    via: str | list[str] | None = None,
    max_group: int | None = None,
    min_kinds: int | None = None,
    time_column: str | None = None,
    since: Any = None,
    until: Any = None,
    weight_column: str | None = None,
    min_weight: float | None = None,
    min_total_weight: float | None = None,
    min_count: int | None = None,
    max_degree: int | None = None,
    skip_bad_lines: bool | None = None,
    stripes: int | None = None,
    run_id: str | None = None,
) -> Frames:
    """Builds the index of a DataFrame of edges or events. Keywords are the command's options."""
    builder_class = _java_class(rows.sparkSession, "TrussBuilder")
    if time_column is not None and since is None and until is None:
        raise errors.BadInputError("time_column needs since or until.")
    times = [time.isoformat() if hasattr(time, "isoformat") else time for time in (since, until)]
    calls: dict[str, tuple[Any, ...]] = {
        "index": (index and os.fspath(index),),
        "columns": (source_column, target_column),
        "entity": (entity, via.split(",") if isinstance(via, str) else via),
        "maxGroup": (max_group,),
        "minKinds": (min_kinds,),
        "since": (times[0] and time_column, times[0]),
        "until": (times[1] and time_column, times[1]),
        "minWeight": _weight(weight_column, min_weight),
        "minTotalWeight": _weight(weight_column, min_total_weight),
        "minCount": (min_count,),
        "maxDegree": (max_degree,),
        "skipBadLines": (skip_bad_lines,),
        "stripes": (stripes,),
        "runId": (run_id,),
    }
    with _python_errors():
        builder = builder_class.fromEdges(rows._jdf)
        for method, arguments in calls.items():
            given = [argument is not None for argument in arguments]
            if any(given) and not all(given):
                raise errors.BadInputError(f"The option {method} lacks a column or a value.")
            if any(given):
                getattr(builder, method)(*arguments)
        return Frames(builder.run(), rows.sparkSession)


def _weight(column: str | None, least: float | None) -> tuple[Any, ...]:
    return () if least is None else (column, float(least))


def open(
    session: SparkSession, index: str | os.PathLike[str], snapshot: int | None = None
) -> Frames:
    """Returns the frames of a snapshot, by default the newest. Ids are strings."""
    arguments = [os.fspath(index)] if snapshot is None else [os.fspath(index), snapshot]
    with _python_errors():
        frames = _java_class(session, "TrussFrames").open(session._jsparkSession, *arguments)
        return Frames(frames, session)
