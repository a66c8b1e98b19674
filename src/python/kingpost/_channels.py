"""The two ways in which a search request reaches an index: a pipe to Java, or HTTP."""

import contextlib
import http.client
import json
import os
import shutil
import subprocess
import tempfile
import threading
import urllib.parse
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Protocol

from kingpost import _java, errors

Json = dict[str, Any]

_ERRORS: dict[str, type[errors.KingpostError]] = {
    "unknown_vertex": errors.UnknownVertexError,
    "bad_request": errors.BadInputError,
    "limit": errors.BadInputError,
    "index": errors.BadIndexError,
}


class Channel(Protocol):
    """Answers requests. Safe to share among threads."""

    def search(self, request: Json) -> Json:
        """Returns the reply, or raises the error that it reports."""

    def info(self) -> Json:
        """Returns the fields of `kingpost info`."""

    def picture(self, request: Json) -> str | None:
        """Returns the answer to a request as SVG, if this channel can draw."""

    def close(self) -> None:
        """Frees the process or the connection. A later request gets a new one."""


def _encode(request: Json) -> bytes:
    # NumPy's numbers are no JSON, but their text is what the request needs.
    return json.dumps(request, default=str).encode() + b"\n"


def _checked(reply: Json, retryable: bool = False) -> Json:
    if reply.get("status") == "error":
        raise _ERRORS.get(reply["kind"], errors.KingpostError)(reply["message"], retryable)
    return reply


class _Batch:
    """A running `kingpost batch`, which ends when this object goes."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self.owner = os.getpid()
        self._folder = Path(tempfile.mkdtemp(prefix="kingpost-"))
        words = _java.flags({**options, "status_file": self._folder / "status.json"})
        with (self._folder / "log").open("wb") as log:
            self.process = _java.start("batch", words, subprocess.PIPE, log)
        self.stop = weakref.finalize(self, _Batch._stop, self.process, self._folder, self.owner)

    def ask(self, line: bytes) -> bytes:
        assert self.process.stdin is not None and self.process.stdout is not None
        with contextlib.suppress(BrokenPipeError):
            self.process.stdin.write(line)
            self.process.stdin.flush()
        reply = self.process.stdout.readline()
        if not reply.endswith(b"\n"):
            code = self.process.wait()
            log = (self._folder / "log").read_text("utf-8", "replace").splitlines()
            raise _java.failure(code, log[-20:], self._folder / "status.json")
        return reply

    @staticmethod
    def _stop(process: "subprocess.Popen[bytes]", folder: Path, owner: int) -> None:
        if owner == os.getpid():
            # Leaving the block closes the pipes, and waits.
            with contextlib.suppress(BrokenPipeError), process:
                process.kill()
            shutil.rmtree(folder, ignore_errors=True)


class PipeChannel:
    """One snapshot behind one Java process, which starts with the first request."""

    def __init__(self, options: Mapping[str, Any], info: Json) -> None:
        self._options = {**options, "snapshot": info["snapshot"]}
        self._info = info
        self._lock = threading.Lock()
        self._batch: _Batch | None = None

    def search(self, request: Json) -> Json:
        line = _encode(request)
        with self._lock:
            # A forked child must not read its parent's replies.
            if self._batch is None or self._batch.owner != os.getpid():
                self._batch = _Batch(self._options)
            batch = self._batch
            try:
                reply = batch.ask(line)
            except BaseException:
                # After an interrupt, the next request would get this one's reply.
                self._batch = None
                batch.stop()
                raise
        return _checked(json.loads(reply))

    def info(self) -> Json:
        return self._info

    def picture(self, request: Json) -> str | None:
        options = {**self._options, **request, "output": "svg", "save": None}
        # These two fields of a request have other names on the command line.
        options["id"] = options.pop("community", None)
        options["listed"] = options.pop("vertices", None)
        return _java.run(options.pop("command"), options)

    def close(self) -> None:
        with self._lock:
            if self._batch is not None:
                self._batch.stop()
                self._batch = None


class HttpChannel:
    """A `kingpost serve`, over one connection that is kept open."""

    # The server limits each search, so a longer silence means that it has gone.
    _SILENCE_SECONDS = 600

    def __init__(self, url: str, token: str | None) -> None:
        parts = urllib.parse.urlsplit(url)
        secure = parts.scheme == "https"
        kind = http.client.HTTPSConnection if secure else http.client.HTTPConnection
        self._url = url
        self._root = parts.path.rstrip("/")
        self._headers = {"Authorization": f"Bearer {token.strip()}"} if token else {}
        self._connection = kind(parts.netloc, timeout=self._SILENCE_SECONDS)
        self._owner = os.getpid()
        self._lock = threading.Lock()
        weakref.finalize(self, self._connection.close)

    def search(self, request: Json) -> Json:
        return self._call("POST", "/search", _encode(request))

    def info(self) -> Json:
        return self._call("GET", "/info", None)

    def picture(self, request: Json) -> str | None:
        return None

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def _call(self, method: str, route: str, body: bytes | None) -> Json:
        try:
            with self._lock:
                if self._owner != os.getpid():
                    self._owner = os.getpid()
                    self._connection.close()
                try:
                    status, content = self._exchange(method, route, body)
                except ConnectionError:
                    # The server closes idle connections. No request writes, so it can be repeated.
                    status, content = self._exchange(method, route, body)
            reply = json.loads(content)
        except (OSError, http.client.HTTPException, json.JSONDecodeError) as fault:
            message = f"No Kingpost server answered at {self._url}: {fault}"
            raise errors.EngineError(message, retryable=True) from fault
        return _checked(reply, retryable=status in (429, 503))

    def _exchange(self, method: str, route: str, body: bytes | None) -> tuple[int, bytes]:
        try:
            self._connection.request(method, self._root + route, body, self._headers)
            response = self._connection.getresponse()
            return response.status, response.read()
        except BaseException:
            self._connection.close()
            raise
