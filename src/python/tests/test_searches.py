"""Searches and their results, with NetworkX as the oracle."""

import base64
import os
import signal
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import networkx
import pytest

import kingpost
from kingpost import _java

KARATE = networkx.karate_club_graph()


def edge_set(edges):
    return set(map(frozenset, edges))


def test_communities_make_up_the_truss(karate):
    found = karate.communities(k=4)
    assert edge_set(found.to_networkx().edges) == edge_set(networkx.k_truss(KARATE, 4).edges)
    assert found.to_pandas()["edge_count"].tolist() == [len(each.edges) for each in found]
    assert len(found.to_pandas("vertices")) == sum(each.vertex_count for each in found)
    assert found.to_pandas("edges")["src"].dtype == "int64"
    assert found[0].to_networkx().graph["fingerprint"] == found[0].fingerprint
    assert list(found[0].to_pandas()) == ["src", "dst"]


def test_every_search_answers(karate):
    densest = sorted(networkx.k_truss(KARATE, 5))
    assert karate.max_truss()[0].vertices == densest
    assert karate.communities(0, 1, max_k=True)[0].vertices == densest
    assert karate.communities([0, 1], k=5, method="forest")[0].vertices == densest
    assert karate.communities(7, k=5, ego=True)[0].vertices == [0, 1, 2, 3, 7]
    assert karate.closest(0, 7)[0].k == 5
    assert karate.bounded(13, k=5, max_size=5)[0].vertices == [0, 1, 2, 3, 13]
    assert karate.communities(id=karate.communities(k=5)[0].id)[0].vertices == densest
    assert karate.communities(0, k=4, model="core")[0].vertex_count >= 5
    assert karate.bounded(13, k=4, smallest=True, measures=True)[0].diameter == 1
    listed = karate.communities(vertices=[0, 1, 33, 99], at_least=2, k=5)
    assert (listed[0].matched, listed.fields["unknown"]) == (2, ["99"])


def test_no_answer_is_empty(karate):
    found = karate.communities(0, k=9)
    assert not found
    assert found.fields["status"] == "none"
    assert found.to_pandas().empty


def test_an_opened_index_answers_in_the_type_of_the_query(karate_path):
    with kingpost.open(karate_path) as index:
        assert index.communities(0, k=5)[0].vertices[:2] == [0, 1]
        assert index.communities("0", k=5)[0].vertices[:2] == ["0", "1"]
        later = index.communities(k=5)[0]
    assert later.vertices[:2] == ["0", "1"]


def test_errors_are_exceptions(karate, tmp_path):
    with pytest.raises(kingpost.UnknownVertexError, match="nobody"):
        karate.communities("nobody", k=3)
    with pytest.raises(kingpost.BadInputError, match="colour"):
        karate.communities(k=3, colour="red")
    with pytest.raises(kingpost.TimeLimitError):
        karate.closest(0, 33, timeout=1e-9)
    with pytest.raises(kingpost.BadIndexError):
        kingpost.open(tmp_path / "missing")
    assert karate.communities(k=5)


def test_results_draw_themselves(karate):
    found = karate.communities(k=4)
    assert "<svg" in found[1]._repr_svg_()
    assert b"<svg" in base64.b64decode(found._repr_html_().split("base64,")[1].rstrip('">'))


def test_threads_get_their_own_replies(karate):
    expected = [len(karate.communities(vertex, any_k=True)) for vertex in KARATE]
    with ThreadPoolExecutor(8) as pool:
        found = pool.map(lambda vertex: len(karate.communities(vertex, any_k=True)), KARATE)
    assert list(found) == expected


def test_a_call_raises_if_java_dies_and_the_next_starts_anew(karate_path):
    with kingpost.open(karate_path) as index:
        index.communities(k=3)
        java = index._channel._batch.process
        index.communities(k=4)
        assert index._channel._batch.process is java
        os.kill(java.pid, signal.SIGSTOP)
        threading.Timer(0.2, java.kill).start()
        with pytest.raises(kingpost.EngineError, match="code -9"):
            index.communities(k=3)
        assert index.communities(k=5)
        java = index._channel._batch.process
    assert java.poll() is not None


def test_missing_java_is_named(karate_path, tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(kingpost.EngineError, match="Install Java"):
        kingpost.open(karate_path)


def test_a_server_answers_as_the_index_does(tmp_path):
    local = kingpost.build([(1, 2), (2, 3), (1, 3)], tmp_path / "index")
    token = "a-token-that-is-long-enough"
    (tmp_path / "token").write_text(token)
    options = {"index": tmp_path / "index", "port": 0, "token_file": tmp_path / "token"}
    with _java.start("serve", _java.flags(options), subprocess.PIPE, subprocess.DEVNULL) as server:
        try:
            url = server.stdout.readline().decode().strip()
            remote = kingpost.open(url, token=token)
            assert remote.communities(1, k=3)[0].vertices == [1, 2, 3]
            with pytest.raises(kingpost.UnknownVertexError):
                remote.closest(9)
            with pytest.raises(kingpost.BadInputError, match="only searches"):
                remote.export("edges")
            with pytest.raises(kingpost.BadInputError, match="token"):
                kingpost.open(url)

            stale = remote.communities(1, k=3)[0]
            local.update(insert=[(4, 1), (4, 2)])
            deadline = time.monotonic() + 30
            while remote.snapshot == 1 and time.monotonic() < deadline:
                time.sleep(0.1)
            with pytest.raises(kingpost.BadIndexError, match="newer snapshot"):
                stale.to_networkx()
        finally:
            server.kill()
    with pytest.raises(kingpost.EngineError) as fault:
        remote.communities(k=3)
    assert fault.value.retryable
