"""Packs the wheel. `mvn -Pdist package` runs it, and it needs only Python's own library.

Usage: python3 make_wheel.py VERSION LIB_FOLDER OUT_FOLDER
"""

import base64
import hashlib
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

METADATA = """\
Metadata-Version: 2.4
Name: kingpost
Version: {version}
Summary: Exact k-truss community search. Needs Java 17 or later.
License-Expression: Apache-2.0
License-File: LICENSE
Requires-Python: >=3.10
Provides-Extra: pandas
Requires-Dist: pandas>=2; extra == "pandas"
Provides-Extra: networkx
Requires-Dist: networkx>=3; extra == "networkx"
Description-Content-Type: text/markdown

{description}"""

WHEEL = "Wheel-Version: 1.0\nGenerator: kingpost\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def contents(version: str, lib: Path) -> dict[str, bytes]:
    """Returns every file of the wheel by its name there, the list of their hashes last."""
    files = {f"kingpost/{file.name}": file for file in (HERE / "kingpost").glob("*.py")}
    files["kingpost/py.typed"] = HERE / "kingpost/py.typed"
    for jar in [lib / "kingpost.jar", lib / "zstd-jni.jar", *lib.glob("graphframes-spark*/*.jar")]:
        files[f"kingpost/java/{jar.relative_to(lib).as_posix()}"] = jar
    for name in ("common", "search", "build", "threads"):
        files[f"kingpost/java/{name}-jvm.options"] = ROOT / f"conf/{name}-jvm.options"
    packed = {name: file.read_bytes() for name, file in sorted(files.items())}

    about = f"kingpost-{version}.dist-info"
    description = (ROOT / "docs/python.md").read_text("utf-8")
    packed[f"{about}/licenses/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    packed[f"{about}/METADATA"] = METADATA.format(version=version, description=description).encode()
    packed[f"{about}/WHEEL"] = WHEEL.encode()
    record = "".join(f"{name},sha256={digest(data)},{len(data)}\n" for name, data in packed.items())
    packed[f"{about}/RECORD"] = f"{record}{about}/RECORD,,\n".encode()
    return packed


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def main(maven_version: str, lib: str, out: str) -> None:
    version = maven_version.replace("-SNAPSHOT", ".dev0")
    packed = contents(version, Path(lib))
    with zipfile.ZipFile(Path(out, f"kingpost-{version}-py3-none-any.whl"), "w") as wheel:
        for name, data in packed.items():
            # An entry made by hand has a fixed date, so the same files give the same wheel.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    main(*sys.argv[1:])
