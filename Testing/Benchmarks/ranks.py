"""The memory that the largest of 8 ranks needs, as a share of what one rank needs."""
import os
from pathlib import Path
from typing import Any

from harness import Workbench, measure, row, table

MPI = ["mpiexec", "--oversubscribe", "--bind-to", "none", "--mca", "mpi_yield_when_idle", "1",
       *["--allow-run-as-root"] * (os.geteuid() == 0)]
SAVES: list[tuple[str, str, dict[str, Any]]] = [
    ("MSH 4.1 binary", "a.msh", {"Binary": 1}), ("H5M", "a.h5m", {}), ("MIXD", "a.minf", {}),
    ("MIR", "a.mir", {})]


class Ranks(Workbench):
    def compare(self, title: str, path: Path, properties: dict[str, Any]) -> None:
        one, eight, bare = (measure("rank_works", path, {**properties, "ghosts": ghosts},
                                    [*MPI, "-n", str(count), "pvbatch", "--symmetric"])["peak"]
                            for count, ghosts in [(1, 1), (8, 1), (8, 0)])
        row(title, f"{one / 1e6:.0f} MB", f"{eight / 1e6:.0f} MB", f"{eight / one:.1%}",
            f"{bare / one:.1%}")

    def run(self) -> None:
        table("Ten times the cells", "1 rank", "Largest of 8", "Share", "Without ghost cells")
        for title, name, properties, _ in self.reads:
            self.compare("Read " + title, self.saved_cube(name, True), properties)
        for title, name, properties in SAVES:
            if self.wants("Save " + title):
                source = self.saved_cube("4.1-binary.msh", True)
                self.compare("Save " + title, source,
                             {"target": str(source.with_name(name)), **properties})
                for file in source.parent.glob("a.*"):
                    file.unlink()
