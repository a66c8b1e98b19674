"""Turns the caller's ids into the index's text, and back."""

import re
from collections.abc import Callable, Hashable, Iterable

from kingpost.errors import BadInputError

Decoder = Callable[[str], Hashable]

PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]*")


def to_text(vertex: Hashable) -> str:
    """Returns the id that the index has for a vertex."""
    if isinstance(vertex, float) and vertex.is_integer():
        return str(int(vertex))
    return str(vertex).strip(" \u00a0")


def as_integer(text: str) -> Hashable:
    """Returns an id as an int if it is a plain integer. Any other, such as 007, stays text."""
    return int(text) if PLAIN_INTEGER.fullmatch(text) else text


class Nodes:
    """Gives back the very objects that were a graph's vertices."""

    def __init__(self, nodes: Iterable[Hashable], others: Decoder = str) -> None:
        self._by_text: dict[str, Hashable] = {}
        self._others = others
        for node in nodes:
            known = self._by_text.setdefault(to_text(node), node)
            if known != node:
                raise BadInputError(
                    f"The vertices {known!r} and {node!r} would have the same id. Rename one."
                )

    def __call__(self, text: str) -> Hashable:
        return self._by_text[text] if text in self._by_text else self._others(text)


def decoder_of(vertices: Iterable[Hashable], others: Decoder | None = None) -> Decoder:
    """Returns a decoder that restores these vertices, and leaves the rest to `others`."""
    distinct = set(vertices)
    candidates: list[Decoder] = [others] if others else [str, as_integer]
    for decoder in candidates:
        if all(decoder(to_text(vertex)) == vertex for vertex in distinct):
            return decoder
    return Nodes(distinct, others or str)
