"""What searches return."""

from __future__ import annotations

import base64
import html
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, overload

from kingpost._channels import Channel, Json
from kingpost._ids import Decoder
from kingpost.errors import BadIndexError

if TYPE_CHECKING:
    import networkx
    import pandas

_LISTS = ("vertices", "labels", "edges")
_ROWS_SHOWN = 10


@dataclass(frozen=True)
class Search:
    """A request, and what its results need to list or draw themselves later."""

    channel: Channel
    request: Json
    decode: Decoder


class Community:
    """One result. Any other field of the search's JSON is an attribute too."""

    k: int
    vertex_count: int
    edge_count: int
    density: float

    def __init__(self, fields: Json, search: Search, alone: bool) -> None:
        self._fields = fields
        self._search = search
        self._alone = alone

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"This result has no field {name!r}.")
        return self._fields[name]

    @property
    def vertices(self) -> list[Hashable]:
        """Its vertices, in id order."""
        return [self._search.decode(text) for text in self._listed("vertices")]

    @property
    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """Its edges, in no set order."""
        decode = self._search.decode
        return [(decode(source), decode(target)) for source, target in self._listed("edges")]

    def _by_id(self) -> Json | None:
        """Returns the request for just this community, if there is one."""
        if self._fields.get("id") is None or self._search.request.get("ego"):
            return None
        return {"command": "communities", "community": self._fields["id"]}

    def _listed(self, what: str) -> Any:
        """Lists are fetched when first asked for, since a summary costs far less."""
        if what not in self._fields:
            by_id = self._by_id()
            request = {**(by_id or self._search.request), "show": what}
            summary = {name: self._fields.get(name) for name in ("k", "edge_count", "fingerprint")}
            found = self._search.channel.search(request)["results"]
            if len(found) != 1 or any(found[0].get(name) != summary[name] for name in summary):
                raise BadIndexError("The server has moved to a newer snapshot. Search again.", True)
            self._fields.update({name: found[0][name] for name in _LISTS if name in found[0]})
        return self._fields[what]

    def summary(self) -> dict[str, Any]:
        """Returns its fields, without the lists of vertices and edges."""
        return {name: value for name, value in self._fields.items() if name not in _LISTS}

    def to_pandas(self) -> pandas.DataFrame:
        """Returns its edges as `src` and `dst`."""
        import pandas

        return pandas.DataFrame(self.edges, columns=["src", "dst"])

    def to_networkx(self) -> networkx.Graph:
        """Returns it as a graph, whose own attributes are the summary."""
        import networkx

        return networkx.Graph(self.edges, **self.summary())

    def _repr_svg_(self) -> str | None:
        request = self._search.request if self._alone else self._by_id()
        return None if request is None else self._search.channel.picture(request)

    def __repr__(self) -> str:
        return f"<Community k={self.k}, {self.vertex_count} vertices, {self.edge_count} edges>"


class Communities(Sequence[Community]):
    """The results of a search, in order. It is empty if there provably is none.

    `fields` has the rest of the reply, such as `status`, `snapshot` and `reason`.
    """

    def __init__(self, reply: Json, search: Search) -> None:
        found = reply.pop("results")
        self.fields = reply
        self._search = search
        self._found = [Community(fields, search, len(found) == 1) for fields in found]

    @overload
    def __getitem__(self, position: int) -> Community: ...

    @overload
    def __getitem__(self, position: slice) -> list[Community]: ...

    def __getitem__(self, position: int | slice) -> Community | list[Community]:
        return self._found[position]

    def __len__(self) -> int:
        return len(self._found)

    def to_pandas(
        self, show: Literal["summary", "vertices", "edges"] = "summary"
    ) -> pandas.DataFrame:
        """Returns a row for each result, each of their vertices, or each of their edges."""
        import pandas

        numbered = list(enumerate(self, 1))
        if show == "vertices":
            members = [(n, each.k, vertex) for n, each in numbered for vertex in each.vertices]
            return pandas.DataFrame(members, columns=["result", "k", "vertex"])
        if show == "edges":
            edges = [(n, each.k, *edge) for n, each in numbered for edge in each.edges]
            return pandas.DataFrame(edges, columns=["result", "k", "src", "dst"])
        rows = [{"result": n, **each.summary()} for n, each in numbered]
        always = ["result", "k", "vertex_count", "edge_count", "density"]
        frame = pandas.DataFrame(rows, columns=None if rows else always)
        return frame.astype({"parent": "Int64"}) if "parent" in frame else frame

    def to_networkx(self) -> networkx.Graph:
        """Returns their union. An edge has the `result` and `k` of the first result that has it."""
        import networkx

        graph = networkx.Graph()
        for number, each in reversed(list(enumerate(self, 1))):
            graph.add_edges_from(each.edges, result=number, k=each.k)
        return graph

    def _repr_html_(self) -> str:
        picture = self._search.channel.picture(self._search.request) if self else None
        lines = "\n".join([repr(self), *map(repr, self[:_ROWS_SHOWN])])
        return f"<pre>{html.escape(lines)}</pre>" + (_image(picture) if picture else "")

    def __repr__(self) -> str:
        reason = self.fields.get("reason")
        count = "1 community" if len(self) == 1 else f"{len(self)} communities"
        return f"<{count}: {reason}>" if reason else f"<{count}>"


def _image(svg: str) -> str:
    """Returns a picture as an image element, in which its styles cannot reach the notebook."""
    encoded = base64.b64encode(svg.encode()).decode()
    return f'<img alt="The communities" src="data:image/svg+xml;base64,{encoded}">'
