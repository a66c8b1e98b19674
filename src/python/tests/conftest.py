"""The tests run against the installed wheel."""

import networkx
import pytest

import kingpost


@pytest.fixture(scope="session")
def karate(tmp_path_factory):
    with kingpost.build(networkx.karate_club_graph(), tmp_path_factory.mktemp("k") / "i") as index:
        yield index


@pytest.fixture(scope="session")
def karate_path(karate):
    return karate._shared["index"]
