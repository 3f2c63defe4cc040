"""How long users wait: for a picture, for a save, and in Python. Each row has two meshes."""
import subprocess
import sys
from pathlib import Path
from typing import Any

import unstructured
from harness import Workbench, convert, measure, megabytes, row, table

ON_SCREEN = ("xvfb-run", "-a", sys.executable)
# The title, file, writer's properties, and what it is timed beside.
SAVES: list[tuple[str, str, dict[str, Any], str]] = [
    ("MSH 4.1 binary", "a.msh", {"Binary": 1}, "plain_write"),
    ("H5M", "a.h5m", {}, "plain_write"),
    ("MIXD", "a.minf", {}, "plain_write"),
    ("MIXD with NeighborCodes", "a.minf", {"NeighborCodes": 1}, "plain_write"),
    ("MIR", "a.mir", {}, "h5py_writes")]


def ratio(ours: float, theirs: float) -> str:
    return f"{ours:.2g} s / {theirs:.2g} s = {ours / theirs:.2g}"


class Waits(Workbench):
    def meshes(self) -> dict[str, Path]:
        """Both as binary MSH 4.1."""
        path = self.folder / "unstructured.msh"
        if not path.exists():
            unstructured.write(path, self.cells)
        return {"Gmsh": path, "Cube": self.file("4.1-binary.msh")}

    def picture(self) -> None:
        table("Mesh", "Wait for", "Time", "Times faster than the .vtu's first picture")
        for mesh, path in self.meshes().items():
            vtu = path.with_suffix(".vtu")
            if not vtu.exists():
                measure("save_vtu", path)
            theirs = measure("first_picture", vtu, {},
                             ("env", "-u", "PV_PLUGIN_PATH", *ON_SCREEN))["seconds"]
            row(mesh, "First picture of the .vtu", f"{theirs:.2g} s", 1)
            steps = unstructured.with_steps(path)
            for title, work, file, kind in [
                    ("First picture", "first_picture", path, "Blocks"),
                    ("First picture", "first_picture", path, "Grid"),
                    ("Hiding or showing a block", "toggle_block", path, "Blocks"),
                    ("Ticking a group of the reader", "toggle_group", path, "Blocks"),
                    ("Ticking a group of the reader", "toggle_group", path, "Grid"),
                    ("Next time step", "next_step", steps, "Blocks"),
                    ("Next time step", "next_step", steps, "Grid")]:
                if self.wants(title) and (mesh == "Gmsh" or not work.startswith("toggle")):
                    ours = measure(work, file, {"OutputType": kind}, ON_SCREEN)["seconds"]
                    row(mesh, f"{title}, `{kind}`", f"{ours:.2g} s", f"{theirs / ours:.2g}")

    def blocks(self) -> None:
        table("Mesh", "Time of `Blocks` / `Grid`", "Peak memory")
        for mesh, path in self.meshes().items():
            blocks, grid = (measure("we_read", path, {"OutputType": kind})
                            for kind in ("Blocks", "Grid"))
            row(mesh, ratio(blocks["seconds"], grid["seconds"]),
                f"{blocks['peak'] / grid['peak']:.2g}")

    def compare(self) -> None:
        table("Mesh", "Compare Meshes / reading both")
        for mesh, path in self.meshes().items():
            row(mesh, ratio(measure("we_compare", path)["seconds"],
                            2 * measure("we_read", path)["seconds"]))

    def save(self) -> None:
        table("Mesh", "Save", "Files", "Our time / a plain write's, or h5py's for MIR")
        for mesh, path in self.meshes().items():
            for title, name, properties, peer in SAVES:
                if not self.wants(title):
                    continue
                folder = self.folder / "saved"
                folder.mkdir(exist_ok=True)
                ours = measure("we_save", path, {"target": str(folder / name), **properties})
                size = sum(file.stat().st_size for file in folder.iterdir()) / 1e6
                theirs = measure(peer, folder / name)
                row(mesh, title, f"{size:.0f} MB", ratio(ours["seconds"], theirs["seconds"]))
                for file in folder.iterdir():
                    file.unlink()

    def python(self) -> None:
        """Both packages are installed in an environment of their own."""
        python = self.folder.parent / "venv" / "bin" / "python"
        if not python.exists():
            subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
        wheel = max((self.folder.parents[1] / "packages").glob("*.whl"), default=None)
        if wheel is None:
            sys.exit("This needs the wheel, which `./run package` makes.")
        for packages in (["numpy", "h5py", "vtk", "meshioplusplus"],
                         ["--force-reinstall", "--no-deps", str(wheel)]):
            subprocess.run([python, "-m", "pip", "install", "-q", *packages], check=True)
        table("Mesh", "Read", "File", "`meshioplusplus.read` / `meshbridge.read`")
        for mesh, path in self.meshes().items():
            text = convert(path, path.with_name(f"text-{path.name}"))
            for title, file in [("MSH 4.1 binary", path), ("MSH 4.1 ASCII", text),
                                ("H5M", convert(path, path.with_suffix(".h5m")))]:
                theirs, ours = (measure("package_reads", file, {"package": name}, [str(python)])
                                for name in ("meshioplusplus", "meshbridge"))
                row(mesh, title, f"{megabytes(file):.0f} MB",
                    ratio(theirs["seconds"], ours["seconds"]))
