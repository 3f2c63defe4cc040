"""What the benchmarks share: their files, the way to one timing, and their tables."""
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any, Optional, Sequence

import meshes

MEASURE = str(Path(__file__).with_name("measure.py"))
# The title, file, reader's properties, and peer.
READS: list[tuple[str, str, dict[str, Any], str]] = [
    ("MSH 4.1 ASCII", "4.1-ascii.msh", {}, "Gmsh"),
    ("MSH 2.2 ASCII", "2.2-ascii.msh", {}, "Gmsh"),
    ("MSH 4.1 binary", "4.1-binary.msh", {}, "Gmsh"),
    ("MSH 2.2 binary", "2.2-binary.msh", {}, "Gmsh"),
    ("JMesh, plain arrays", "plain.jmsh", {}, "json + NumPy"),
    ("MIR, MergePoints off", "deflated.mir", {"MergePoints": 0}, "h5py"),
    ("MIR, MergePoints on", "deflated.mir", {}, "h5py"),
    ("H5M", "plain.h5m", {}, "meshio"),
    ("MIXD", "case.minf", {}, "NumPy")]
# The flags with which `meshbridge convert` writes a file like each of those.
FLAGS = {"2.2-ascii.msh": ["--format-version=2.2"], "4.1-binary.msh": ["--binary"],
         "2.2-binary.msh": ["--format-version=2.2", "--binary"]}


def measure(work: str, path: Path, properties: Optional[dict[str, Any]] = None,
            launcher: Sequence[str] = (sys.executable,)) -> dict[str, float]:
    os.sync()  # or the disk work that the last one left would be timed too
    output = subprocess.run([*launcher, MEASURE, work, str(path), json.dumps(properties or {})],
                            check=True, stdout=subprocess.PIPE, text=True).stdout
    return json.JSONDecoder().raw_decode(output[output.index("{"):])[0]


def convert(source: Path, target: Path, *flags: str) -> Path:
    if not target.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["meshbridge", "convert", *flags, str(source), str(target)], check=True,
                       stderr=subprocess.DEVNULL)
    return target


def megabytes(path: Path) -> float:
    parts = [path.with_suffix(suffix) for suffix in (".mien", ".mxyz", ".data")]
    return sum(part.stat().st_size for part in (parts if path.suffix == ".minf" else [path])
               if part.exists()) / 1e6


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))


class Workbench:
    """Where the meshes are kept, how large they are, and which rows are wanted."""

    def __init__(self, folder: Path, cells: int, only: str):
        self.folder, self.cells, self.only = folder / str(cells), cells, only.lower()
        self.reads = [read for read in READS if self.wants(read[0])]

    def wants(self, title: str) -> bool:
        return self.only in title.lower()

    def file(self, name: str) -> Path:
        meshes.ensure(self.folder / name, self.cells)
        return self.folder / name

    def saved_cube(self, name: str, is_large: bool) -> Path:
        """The cube, or one of ten times the cells, saved by us. The peers would take long."""
        folder = self.folder / ("large" if is_large else "small")
        meshes.ensure(folder / "case.minf", self.cells * (10 if is_large else 1))
        return convert(folder / "case.minf", folder / name, *FLAGS.get(name, []))
