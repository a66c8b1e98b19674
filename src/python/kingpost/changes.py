"""What a comparison of two snapshots returns."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from kingpost._channels import Json
from kingpost._ids import Decoder

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Change:
    """Old and new communities that share edges. The lists of keys are empty without keys."""

    change: str
    """One of new, gone, changed, merged, split and regrouped."""
    from_ids: list[int]
    to_ids: list[int]
    from_keys: list[str]
    to_keys: list[str]
    added: list[Hashable]
    removed: list[Hashable]


class Changes(list[Change]):
    """The changes by kind, largest first. `counts` has the number of each kind."""

    def __init__(self, reply: Json, decode: Decoder) -> None:
        super().__init__(
            Change(
                change=each["change"],
                from_ids=each["from"],
                to_ids=each["to"],
                from_keys=each.get("from_keys", []),
                to_keys=each.get("to_keys", []),
                added=[decode(text) for text in each["added"]],
                removed=[decode(text) for text in each["removed"]],
            )
            for each in reply["changes"]
        )
        self.counts: dict[str, int] = reply["counts"]

    def to_pandas(self) -> pandas.DataFrame:
        """Returns a row for each change, with the fields of `Change` as columns."""
        import pandas

        return pandas.DataFrame(list(map(vars, self)), columns=list(Change.__annotations__))
