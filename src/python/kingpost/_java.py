"""Starts the application jar, and runs one command of it."""

import json
import logging
import os
import re
import shutil
import subprocess
import tempfile
from collections import deque
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, Any

from kingpost import errors

HOME = Path(__file__).parent / "java"

_LOG = logging.getLogger("kingpost")
_LONG_COMMANDS = frozenset({"build", "update", "compact", "export", "diff"})
_COLLECTOR = re.compile(r"-XX:\+Use\w+GC\b")
_ERRORS: dict[int, type[errors.KingpostError]] = {
    2: errors.BadInputError,
    3: errors.BadIndexError,
    4: errors.ConflictError,
    5: errors.TimeLimitError,
}


def listed(value: Any) -> list[Any]:
    """Returns the items of a collection, or a list of any other value."""
    many = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return list(value) if many else [value]


def flags(options: Mapping[str, Any]) -> list[str]:
    """Turns keywords into options: `max_k=True` is --max-k, and a list repeats its option."""
    words = []
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        values = [f"{k}={v}" for k, v in given.items()] if isinstance(given, Mapping) else given
        for value in listed(values):
            if value is True:
                words.append(flag)
            elif value is False and name == "header":
                words.append("--no-header")
            elif hasattr(value, "isoformat"):
                words.append(f"{flag}={value.isoformat()}")
            elif value is not None and value is not False:
                words.append(f"{flag}={value}")
    return words


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME, {home}" if home else "on the path"
        raise errors.EngineError(f"There is no java {where}. Install Java 17 or later.")
    return java


def _jvm_options(command: str) -> list[str]:
    """Returns the options that the launcher gives this command, and then the user's."""
    files = ["common", *(["build", "threads"] if command in _LONG_COMMANDS else ["search"])]
    text = "".join((HOME / f"{name}-jvm.options").read_text("utf-8") for name in files)
    options = [line for line in text.splitlines() if line.startswith("-")]
    names = ("KINGPOST_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    if any(_COLLECTOR.search(os.environ.get(name, "")) for name in names):
        options = [option for option in options if not _COLLECTOR.match(option)]
    # Some options exist only on Linux.
    return ["-XX:+IgnoreUnrecognizedVMOptions", *options, *os.environ.get(names[0], "").split()]


def start(
    command: str, words: list[str], stdout: IO[bytes] | int, stderr: IO[bytes] | int
) -> "subprocess.Popen[bytes]":
    """Starts a command with a pipe for its input."""
    more = [os.environ.get(name) for name in ("HADOOP_CONF_DIR", "KINGPOST_CLASSPATH")]
    class_path = os.pathsep.join([str(HOME / "kingpost.jar"), *filter(None, more)])
    environment = dict(os.environ)
    # In an ASCII locale Java would lose the other letters of paths and ids.
    if environment.get("LC_ALL") in ("C", "POSIX"):
        environment["LC_ALL"] = "C.UTF-8"
    java = [_java(), *_jvm_options(command), "-cp", class_path, "io.kingpost.cli.Kingpost"]
    return subprocess.Popen(
        [*java, command, *words],
        stdin=subprocess.PIPE,
        stdout=stdout,
        stderr=stderr,
        env=environment,
    )


def failure(code: int, last_lines: Iterable[str], status_file: Path) -> errors.KingpostError:
    """Returns the exception for a process that has ended before its work was done."""
    if status_file.exists():
        status = json.loads(status_file.read_bytes())
        if status["exit"] != 0:
            kind = _ERRORS.get(status["exit"], errors.KingpostError)
            return kind(status["message"], status["retryable"])
    said = "\n".join(last_lines)
    return errors.EngineError(f"Java ended with code {code}.\n{said}".strip(), retryable=code < 0)


def run(command: str, options: Mapping[str, Any], inputs: Iterable[str] = ()) -> str:
    """Runs a command to its end, logs its progress, and returns its output."""
    with tempfile.TemporaryDirectory(prefix="kingpost-") as folder:
        status_file, output = Path(folder, "status.json"), Path(folder, "output")
        words = [*flags({"output": "json", **options, "status_file": status_file}), "--", *inputs]
        last_lines: deque[str] = deque(maxlen=20)
        with output.open("wb") as out, start(command, words, out, subprocess.PIPE) as process:
            try:
                assert process.stdin is not None and process.stderr is not None
                process.stdin.close()
                for line in process.stderr:
                    last_lines.append(line.decode("utf-8", "replace").rstrip())
                    warning = last_lines[-1].startswith("Warning")
                    _LOG.log(logging.WARNING if warning else logging.INFO, "%s", last_lines[-1])
            except BaseException:
                process.terminate()
                raise
        if process.returncode != 0:
            raise failure(process.returncode, last_lines, status_file)
        return output.read_text("utf-8")
