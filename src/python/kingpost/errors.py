"""The exceptions that the package raises."""

from collections.abc import Sequence
from typing import Any


class KingpostError(Exception):
    """Any failure. `retryable` says whether the same call may succeed later."""

    def __init__(self, message: str, retryable: bool = False) -> None:
        super().__init__(message)
        self.retryable = retryable


class BadInputError(KingpostError, ValueError):
    """An argument or the input is wrong, or a stated limit was passed."""


class UnknownVertexError(BadInputError, LookupError):
    """The graph has no vertex with this id."""


class BadIndexError(KingpostError):
    """The index or the snapshot is missing, damaged, or of a newer format."""


class ConflictError(KingpostError):
    """Another writer published first, and nothing was changed."""


class TimeLimitError(KingpostError):
    """The time limit ran out. `results` has the communities that were found by then."""

    results: Sequence[Any] = ()


class EngineError(KingpostError):
    """Java is missing, its process died, or the server is out of reach."""
