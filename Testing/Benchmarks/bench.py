"""Times MeshBridge beside other readers, and prints the ratios and the peak memory."""
import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Optional, Sequence

import geometry
import meshes
import numpy as np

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


class Bench:
    def __init__(self, folder: Path, cells: int, only: str):
        self.folder, self.cells, self.only = folder / str(cells), cells, only.lower()
        self.reads = [read for read in READS if self.only in read[0].lower()]

    def file(self, name: str) -> Path:
        meshes.ensure(self.folder / name, self.cells)
        return self.folder / name

    def peers(self) -> None:
        table("Work", "File", "Peer", "Peer's time", "Our time", "Times faster",
              "Peak memory / grid")

        def report(title: str, path: Path, peer: str, theirs: float, ours: float,
                   peak: str) -> None:
            row(title, f"{megabytes(path):.0f} MB", peer, f"{theirs:.2g} s", f"{ours:.2g} s",
                f"{theirs / ours:.2g}", peak)

        for title, name, properties, peer in self.reads:
            path = self.file(name)
            ours = measure("we_read", path, properties)
            report("Read " + title, path, peer, measure("peer_reads", path)["seconds"],
                   ours["seconds"], f"{ours['peak'] / 1e6:.0f} MB / {ours['grid'] / 1e6:.0f} MB")
        if self.only in "write msh 4.1 ascii":
            path = self.file("4.1-ascii.msh")
            report("Write MSH 4.1 ASCII", path, "Gmsh", measure("peer_writes", path)["seconds"],
                   measure("we_write", path)["seconds"], "")

    def scale(self) -> None:
        """Both sizes are saved by us: the peers would take many minutes over the large one."""
        table("Ten times the cells", "File", "Time", "Time per cell", "Memory per cell")
        for title, name, properties, _ in self.reads:
            figures = []
            for folder, cells in [(self.folder / "small", self.cells),
                                  (self.folder / "large", 10 * self.cells)]:
                meshes.ensure(folder / "case.minf", cells)
                path = convert(folder / "case.minf", folder / name, *FLAGS.get(name, []))
                figures.append(measure("we_read", path, properties))
            small, large = figures
            row(title, f"{megabytes(path):.0f} MB", f"{large['seconds']:.2g} s", *[
                f"{large[key] / large['cells'] / (small[key] / small['cells']):.1f}x"
                for key in ("seconds", "peak")])

    def huge(self) -> None:
        """Files over 4 GB, one at a time. The volume shows that the right values were read."""
        table("125 million cells", "File", "Time of `meshbridge info`", "Volume / the source's")

        def info(path: Path) -> tuple[float, float]:
            start = time.perf_counter()
            text = subprocess.check_output(["meshbridge", "info", "--json", str(path)])
            return time.perf_counter() - start, json.loads(text)["volume"]

        source = self.folder / "huge" / "case.minf"
        meshes.ensure(source, 125_000_000)
        expected = info(source)[1]
        for title, name, properties, _ in self.reads:
            if not properties and not name.startswith(("2.2", "case")):
                path = convert(source, source.with_name(name), *FLAGS.get(name, []))
                seconds, volume = info(path)
                row(title, f"{megabytes(path):.0f} MB", f"{seconds:.0f} s", volume / expected)
                path.unlink()

    def compare(self) -> None:
        table("Compare Meshes, cells", "Time", "Per cell")
        for cells in (self.cells // 10, self.cells, 5 * self.cells):
            path = self.folder / f"compare-{cells}.minf"
            meshes.ensure(path, cells)
            seconds = measure("we_compare", path)["seconds"]
            row(f"{cells:,}", f"{seconds:.2g} s", f"{1e6 * seconds / cells:.1f} µs")

    def verify(self) -> None:
        """The region match is with a coarser mesh of the same shape."""
        table("Work", "Time", "Ten times the cells", "Time per cell")
        self.folder.mkdir(parents=True, exist_ok=True)
        paths = {count: self.folder / f"halves-{count}.minf"
                 for cells in (self.cells, 10 * self.cells) for count in (cells, cells * 9 // 10)}
        for count, path in paths.items():
            if not path.with_suffix(".mmat").exists():
                geometry.write_halves(path, count)
        for title, work in [("Check Mesh", "we_check"), ("Compare Meshes, Region", "we_match")]:
            small, large = (measure(work, paths[cells], {"other": str(paths[cells * 9 // 10])})
                            for cells in (self.cells, 10 * self.cells))
            growth = large["seconds"] / large["cells"] / (small["seconds"] / small["cells"])
            row(title, f"{small['seconds']:.2g} s", f"{large['seconds']:.2g} s", f"{growth:.2g}x")

    def dagmc(self) -> None:
        table("1,001 spheres", "Triangles", "Time")
        source = self.folder / "pebbles.msh"
        if not source.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            geometry.write_pebbles(source, self.cells // 2)
        path = convert(source, source.with_suffix(".h5m"), "--model=DAGMC", "--add-graveyard")
        for title, work in [("Moving the plane of Filled Slice", "we_slice"),
                            ("Check Mesh", "we_check")]:
            result = measure(work, path)
            row(title, f"{result['cells']:,}", f"{result['seconds']:.2g} s")

    def many(self) -> None:
        table("Groups", "File with 1", "Time", "File with 100,000", "Time")
        points, cells = meshes.tetrahedra(self.cells)
        self.folder.mkdir(parents=True, exist_ok=True)
        sources = [self.folder / f"groups-{count}.msh" for count in (1, 100000)]
        for source, count in zip(sources, (1, 100000)):
            if not source.exists():
                meshes.write_many_entities(source, points, cells, count)
        for suffix in (".msh", ".h5m", ".jmsh"):
            paths = [convert(source, source.with_suffix(suffix)) for source in sources]
            row(suffix, *[cell for path in paths for cell in (
                f"{megabytes(path):.0f} MB", f"{measure('we_read', path)['seconds']:.2g} s")])

        table("Time steps, on 50,000 cells", "File", "Opening", "One step")
        points, cells = meshes.tetrahedra(50000)
        for steps in (2, 1000):
            source = self.folder / f"steps-{steps}.minf"
            meshes.write_mixd(source, points, cells)
            source.write_text(source.read_text() + "ndf 1\n")
            values = np.random.default_rng(1).random(steps * len(points))
            values.astype(">f8").tofile(source.with_suffix(".data"))
            for path in (source,
                         convert(source, source.with_suffix(".msh"), "--write-all-time-steps")):
                row(f"{path.suffix}, {steps}", f"{megabytes(path):.0f} MB",
                    *[f"{measure(work, path)['seconds']:.1g} s"
                      for work in ("we_read", "we_step")])

    def ranks(self) -> None:
        table("Busiest and largest rank", "1 rank", "3 ranks")
        mpi = ["mpiexec", "--oversubscribe", "--bind-to", "none"]
        mpi += ["--allow-run-as-root"] * (os.geteuid() == 0)
        for title, name, properties, _ in self.reads:
            results = [measure("rank_reads", self.file(name), properties,
                               mpi + ["-n", str(count), "pvbatch", "--symmetric"])
                       for count in (1, 3)]
            row(title, *[f"{result['seconds']:.2g} s, {result['peak'] / 1e6:.0f} MB"
                         for result in results])


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help="peers (the default), many, ranks, compare, dagmc, verify, scale "
                        "(needs 10 GB of disk) or huge (also 20 GB of memory)")
    parser.add_argument("--cells", type=int, default=2000000, help="the size of the mesh")
    parser.add_argument("--only", default="", help="only the rows whose title has this text")
    parser.add_argument("--folder", type=Path, required=True, help="where the meshes are kept")
    arguments = parser.parse_args()
    bench = Bench(arguments.folder, arguments.cells, arguments.only)
    parts = {"peers": bench.peers, "scale": bench.scale, "huge": bench.huge, "many": bench.many,
             "ranks": bench.ranks, "compare": bench.compare, "verify": bench.verify,
             "dagmc": bench.dagmc}
    for part in arguments.parts or ["peers"]:
        if part not in parts:
            parser.error(f"there is no part {part}")
        parts[part]()


if __name__ == "__main__":
    main()
