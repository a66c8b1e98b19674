"""What goes into an index from Python, and the tables and changes that come out."""

import datetime
import itertools

import networkx
import pandas
import pytest

import kingpost


def clique(*ids):
    return list(itertools.combinations(ids, 2))


def test_features_are_those_of_networkx(karate):
    graph = networkx.karate_club_graph()
    features = karate.export("vertices", k=4).set_index("vertex")
    assert features["core"].to_dict() == networkx.core_number(graph)
    assert features["degree"].to_dict() == dict(graph.degree)


@pytest.mark.parametrize("reader", ["fastparquet", "pyarrow"])
def test_other_readers_take_the_parquet(karate, reader, tmp_path):
    for table in ("edges", "communities"):
        karate.export(table, tmp_path / "table.parquet", k=4)
        read = pandas.read_parquet(tmp_path / "table.parquet", engine=reader)
        expected = karate.export(table, k=4)
        assert len(expected) > 0
        pandas.testing.assert_frame_equal(read.astype(expected.dtypes), expected)


def test_any_text_is_kept(tmp_path):
    ids = ["NA", "007", "12", "#a", "=1+1", 'a"b', "back\\", "\\t", "tab\tbed", "l\nf", "Zoë 李"]
    index = kingpost.build(pandas.DataFrame(clique(*ids)), tmp_path / "-ï ndex")
    assert set(index.communities("l\nf", max_k=True)[0].vertices) == set(ids)
    assert set(index.export("memberships")["vertex"]) == set(ids)
    assert index.update(delete_vertices=["#a", 'a"b'])["vertices"] == len(ids) - 2


def test_long_integers_beside_nulls_are_kept(tmp_path):
    ids = [2**62 + 1, 2**62 + 2, -5]
    frame = pandas.DataFrame([*clique(*ids), (None, 7)], columns=["a", "b"], dtype=object)
    frame = frame.astype("Int64").assign(note="x")
    with pytest.raises(kingpost.BadInputError, match="line 4"):
        kingpost.build(frame, tmp_path / "index", source_column="a", target_column="b")
    index = kingpost.build(frame, tmp_path / "index", skip_bad_lines=True)
    assert index.communities(k=3)[0].vertices == sorted(ids)


def test_a_graph_gets_its_own_objects_back(tmp_path):
    graph = networkx.Graph(clique((0, 1), 2.5, "x", 7))
    networkx.set_edge_attributes(graph, 5, "calls")
    graph.add_edge("x", "y", calls=1)
    index = kingpost.build(graph, tmp_path / "index", weight_column="calls", min_weight=2)
    assert set(index.communities((0, 1), k=4)[0].vertices) == {(0, 1), 2.5, "x", 7}
    assert set(index.export("vertices")["vertex"]) == {(0, 1), 2.5, "x", 7}
    with pytest.raises(kingpost.BadInputError, match="same id"):
        kingpost.build(networkx.Graph([(1, "1")]), tmp_path / "other")


def test_updates_move_the_index_and_diff_tells_how(tmp_path):
    index = kingpost.build(clique(1, 2, 3) + clique(7, 8, 9), tmp_path / "index")
    before = index.communities(1, k=3)[0]
    index.update(insert=pandas.DataFrame({"u": [4, 4], "v": [1, 2]}), delete=[(7, 8)])
    assert index.snapshot == 2
    assert index.communities(1, k=3)[0].vertices == [1, 2, 3, 4]
    assert before.vertices == [1, 2, 3]

    changes = index.diff(keys_out=tmp_path / "keys.csv")
    assert [(each.change, each.added, each.removed) for each in changes] == [
        ("gone", [], [7, 8, 9]),
        ("changed", [4], []),
    ]
    assert changes.to_pandas()["to_keys"].tolist() == [[], changes[1].from_keys]
    index.compact()
    assert index.diff(keys=tmp_path / "keys.csv").counts["unchanged"] == 1
    assert index.update(to=networkx.complete_graph(5))["kmax"] == 5
    assert index.rollback(1)["edges"] == 6
    index.expire(keep=1)
    with pytest.raises(kingpost.BadIndexError):
        kingpost.open(tmp_path / "index", snapshot=1)


def test_events_in_a_frame_are_joined_within_a_window(tmp_path):
    events = pandas.DataFrame(
        {
            "account": [1, 2, 3, 4, 5],
            "card": [4111111111111111, 4111111111111111, None, 4111111111111111, 4111111111111112],
            "device": [None, "d", "d", None, ""],
            "time": pandas.to_datetime(["2026-03-01", *["2026-03-02"] * 4]).tz_localize("UTC"),
        }
    )
    options = {"entity": "account", "via": ["card", "device"], "time_column": "time"}
    index = kingpost.build(events, tmp_path / "index", since=datetime.date(2026, 3, 2), **options)
    assert index.export("edges")[["src", "dst"]].to_numpy().tolist() == [[2, 3], [2, 4]]
    with pytest.raises(kingpost.BadInputError, match=r"phone.*account.*card"):
        kingpost.build(events, tmp_path / "index", entity="account", via="phone")
