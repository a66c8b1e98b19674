"""Exact k-truss community search. This package is a client of the Java program that it holds.

import kingpost

index = kingpost.build("friends.csv", "friends.idx")
for community in index.communities("ada", k=4):
    print(community.k, community.vertices)
"""

from kingpost.changes import Change, Changes
from kingpost.errors import (
    BadIndexError,
    BadInputError,
    ConflictError,
    EngineError,
    KingpostError,
    TimeLimitError,
    UnknownVertexError,
)
from kingpost.index import Index, build, open
from kingpost.results import Communities, Community

__all__ = [
    "BadIndexError",
    "BadInputError",
    "Change",
    "Changes",
    "Communities",
    "Community",
    "ConflictError",
    "EngineError",
    "Index",
    "KingpostError",
    "TimeLimitError",
    "UnknownVertexError",
    "build",
    "open",
]
