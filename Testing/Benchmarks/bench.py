"""Times MeshBridge beside other readers, and prints the ratios and the peak memory."""
import argparse
import json
import subprocess
import time
from pathlib import Path

import geometry
import meshes
import numpy as np
from harness import FLAGS, Workbench, convert, measure, megabytes, row, table
from ranks import Ranks
from waits import Waits


class Bench(Workbench):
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
        table("Ten times the cells", "File", "Time", "Time per cell", "Memory per cell")
        for title, name, properties, _ in self.reads:
            figures = []
            for is_large in (False, True):
                path = self.saved_cube(name, is_large)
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
        table("Groups", "Time with 1", "Time with 100,000", "Ratio")
        points, cells = meshes.tetrahedra(self.cells)
        self.folder.mkdir(parents=True, exist_ok=True)
        sources = [self.folder / f"groups-{count}.msh" for count in (1, 100000)]
        for source, count in zip(sources, (1, 100000)):
            if not source.exists():
                meshes.write_many_entities(source, points, cells, count)
        for suffix in (".msh", ".h5m", ".jmsh"):
            one, many = (measure("we_read", convert(source, source.with_suffix(suffix)))["seconds"]
                         for source in sources)
            row(suffix, f"{one:.2g} s", f"{many:.2g} s", f"{many / one:.2g}")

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


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help="peers (the default), picture, blocks, python, save, compare, verify, "
                        "dagmc, many, scale or ranks (need 10 GB of disk), or huge (also 20 GB of "
                        "memory)")
    parser.add_argument("--cells", type=int, default=2000000, help="the size of the mesh")
    parser.add_argument("--only", default="", help="only the rows whose title has this text")
    parser.add_argument("--folder", type=Path, required=True, help="where the meshes are kept")
    arguments = parser.parse_args()
    setting = arguments.folder, arguments.cells, arguments.only
    bench, waits = Bench(*setting), Waits(*setting)
    parts = {"picture": waits.picture, "blocks": waits.blocks, "python": waits.python,
             "save": waits.save, "compare": waits.compare, "ranks": Ranks(*setting).run,
             "peers": bench.peers, "scale": bench.scale, "huge": bench.huge, "many": bench.many,
             "verify": bench.verify, "dagmc": bench.dagmc}
    for part in arguments.parts or ["peers"]:
        if part not in parts:
            parser.error(f"there is no part {part}")
        parts[part]()


if __name__ == "__main__":
    main()
