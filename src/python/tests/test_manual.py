"""Runs the Python blocks of the manual. Like its commands, they write only under /tmp/."""

import re
import subprocess
import sys
from pathlib import Path

import kingpost

ROOT = Path(__file__).resolve().parents[3]


def run(page, folder):
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```$", (ROOT / page).read_text("utf-8"))
    assert blocks
    names = {}
    exec("".join(blocks).replace("/tmp/", f"{folder}/"), names)
    return names


def test_the_package_is_the_installed_one():
    assert ROOT / "src/python" not in Path(kingpost.__file__).parents


def test_the_readme(tmp_path, capsys):
    assert len(run("README.md", tmp_path)["features"]) == 34
    assert "5 [0, 1, 2, 3, 7, 13]" in capsys.readouterr().out


def test_the_page_on_python(tmp_path, capsys):
    run("docs/python.md", tmp_path)
    assert "changed [9] []" in capsys.readouterr().out


def test_the_tutorial_finds_the_planted_rings(tmp_path):
    subprocess.run([sys.executable, ROOT / "examples/events.py", tmp_path / "payments"], check=True)
    names = run("docs/tutorial.md", tmp_path)
    assert sorted((ring.vertices[0], ring.vertex_count) for ring in names["rings"]) == [
        (9001, 7),
        (9011, 5),
        (9031, 5),
        (9041, 5),
        (9051, 5),
    ]
    assert names["features"]["vertex"].min() == 9001
    assert names["report"]["change"].tolist() == ["new", "gone", "changed", "merged"]
