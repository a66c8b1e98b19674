"""pandas reads an index's own files, with no help from Kingpost."""

import json
from pathlib import Path

import networkx
import pandas


def test_pandas_reads_every_table_through_pyarrow(karate_path):
    index = Path(karate_path)
    manifest = json.loads((index / "manifests/0000000001.json").read_bytes())
    tables = {}
    for name, files in manifest["tables"].items():
        parts = [pandas.read_parquet(index / file["path"], engine="pyarrow") for file in files]
        assert [len(part) for part in parts] == [file["rows"] for file in files]
        tables[name] = pandas.concat(parts, ignore_index=True)
    ids = tables["vertices"]["id"].astype(int)
    edges = tables["edges"]
    assert set(zip(ids[edges["src"]], ids[edges["dst"]], strict=True)) == set(
        networkx.karate_club_graph().edges
    )
