"""Made the files of this folder, with the build of release 65adbff: `./run exec pvpython make.py`.

No other build may run it: what it records is what later builds are held to.
"""
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import gmsh
import numpy as np
from paraview import simple

HERE = Path(__file__).resolve().parent
FILES = HERE / "files"
sys.path.insert(0, str(HERE.parents[1] / "ParaView"))
gmsh_models, h5m_models, helpers, random_meshes = (
    __import__(name) for name in ("gmsh_models", "h5m_models", "helpers", "random_meshes"))

SHAPES = """{"ShapeSphere(ball)": {"O": [0, 0, 0], "R": 1},
"ShapeBox3(box)": {"O": [0, 0, 0], "P": [2, 2, 2]}}
"""
COLUMNS = """{"MeshNode": [[0, 0, 0, 5], [1, 0, 0, 6], [1, 1, 0, 7], [0, 1, 1, 8]],
"MeshSurf": [[1, 2, 3, 4]], "MeshElem": [[1, 2, 3, 4, 9]]}
"""


def grouped_block() -> Any:
    """Solids and faces in groups that overlap, a group of points, and arrays of several types."""
    mesh = random_meshes.block(kinds=(10,), size=(2, 1, 1), names=("steel", "cuivre é", "floor"))
    codes = mesh.cell_data["GroupId"].copy()
    codes[0] = -2
    marks = np.where(np.arange(len(mesh.points)) < 2, 3.0, -1.0)
    mesh.point_data["PointGroupSet"] = np.c_[marks, marks**2]
    mesh.cell_data.update(GroupSet=codes, zone=np.arange(len(codes), dtype=np.int16) % 2 + 1)
    names = mesh.field_data["GroupNames"] + ["anchors"]
    mesh.field_data.update(
        GroupNames=names, GroupLabels=names, GroupKinds=[""] * 4,
        GroupInfo=np.array([[4, 3, 0], [9, 3, 0], [2, 2, 0], [6, 0, 1]]),
        GroupSets=np.array([2, 0, 1], np.int32), load=np.array([2.5, 4], np.float32))
    return mesh.source()


def save_groups() -> None:
    source = grouped_block()
    saves: dict[str, dict[str, Any]] = {
        "41.msh": {}, "41-binary.msh": {"Binary": 1}, "22.msh": {"FormatVersion": "2.2"},
        "22-binary.msh": {"FormatVersion": "2.2", "Binary": 1},
        "plain.h5m": {}, "packed.h5m": {"CompressionLevel": 6},
        "plain.mir": {"CompressionLevel": 0}, "packed.mir": {},
        "plain.minf": {}, "slab.minf": {"SpaceTime": 1, "NeighborCodes": 1}}
    for ending in ("jmsh", "bmsh"):
        saves[f"plain.{ending}"] = {}
        saves[f"annotated.{ending}"] = {"ArrayEncoding": "Annotated"}
        for codec in ["zlib"] + (["gzip", "lzma", "lz4", "zstd"] if ending == "bmsh" else []):
            saves[f"{codec}.{ending}"] = {"ArrayEncoding": "Compressed", "Compression": codec}
    for name, properties in saves.items():
        helpers.save(FILES / f"groups-{name}", source, **properties)
    helpers.run("meshbridge", "convert", FILES / "groups-plain.jmsh", FILES / "groups.vtu")


def save_gmsh_models(scratch: Path) -> None:
    with gmsh_models.session():
        gmsh_models.periodic_square()
        steps = [(time, {tag: time + xyz[0] for tag, xyz in gmsh_models.nodes().items()})
                 for time in (0.5, 1.5, 4)]
        gmsh_models.add_view(gmsh_models.write(scratch / "time.msh"), "u", "NodeData", steps)
        gmsh_models.add_view(FILES / "more.data.msh", "v", "NodeData", steps[:1])
        gmsh.model.mesh.partition(2)
        gmsh_models.write(scratch / "partitions.msh")
        gmsh.option.setNumber("Mesh.PartitionSplitMeshFiles", 1)
        gmsh_models.write(FILES / "part.msh")
    with gmsh_models.session():
        gmsh_models.block("hexahedron", order=2, divisions=1)
        gmsh_models.write(scratch / "curved.msh")
    for name in ("time.msh", "time-binary.msh", "time.minf"):
        helpers.save(FILES / name, helpers.open_file(scratch / "time.msh"), WriteAllTimeSteps=1,
                     **({"Binary": 1} if "binary" in name else {}))
    for name in ("time.jmsh", "time.vtu"):
        helpers.run("meshbridge", "convert", "--step", 1, scratch / "time.msh", FILES / name)
    helpers.save(scratch / "partitions.minf", helpers.open_file(scratch / "partitions.msh"))
    count = (scratch / "partitions.mien").stat().st_size // 12
    np.r_[count:0:-1, 5, count - 5].astype(">i4").tofile(scratch / "partitions.mprm")
    helpers.save(FILES / "partitions.minf", helpers.open_file(scratch / "partitions.minf"))
    for name in ("partitions.msh", "curved.msh", "curved.h5m"):
        helpers.save(FILES / name, helpers.open_file(scratch / Path(name).with_suffix(".msh")))


def save_moab_models(scratch: Path) -> None:
    helpers.save(FILES / "dagmc.h5m", helpers.open_file(h5m_models.write_dagmc(scratch / "a.h5m")))
    bar = h5m_models.write_bar(scratch / "b.h5m", partitions=True)
    helpers.save(FILES / "sets.h5m", helpers.open_file(bar))
    helpers.run("meshbridge", "convert", FILES / "dagmc.h5m", FILES / "dagmc.vtu")


def save_state() -> None:
    for source in reversed(list(simple.GetSources().values())):
        simple.Delete(source)
    readers: dict[str, dict[str, Any]] = {
        "groups-41.msh": {"Groups": ["steel", "floor"], "UnsharePoints": 1},
        "dagmc.h5m": {"HideGraveyard": 1, "Dimensions": ["2D"]},
        "shapes.jmsh": {"Resolution": 6},
        "groups-packed.mir": {"MergePoints": 0, "PointArrays": ["velocity"]},
        "time.minf": {"FieldNames": "heat", "FixInvertedCells": 1}}
    for name, properties in readers.items():
        reader = simple.OpenDataFile(str(FILES / name), registrationName=name)
        for key, value in properties.items():
            setattr(reader, key, value)
    mesh = simple.FindSource("groups-41.msh")
    simple.ColorBy(simple.Show(mesh), ("CELLS", "GroupId"))
    simple.CompareMeshes(Input=mesh, Reference=simple.FindSource("groups-packed.mir"),
                         Tolerance=0.001, CompareFields=0, registrationName="comparison")
    state = HERE / "state.pvsm"
    simple.SaveState(str(state))
    state.write_text(state.read_text().replace(str(FILES), "/files"))


if __name__ == "__main__":
    shutil.rmtree(FILES, ignore_errors=True)
    FILES.mkdir()
    (FILES / "shapes.jmsh").write_text(SHAPES)
    (FILES / "columns.jmsh").write_text(COLUMNS)
    (FILES / "times.txt").write_text("2\n3\n5\n")
    with tempfile.TemporaryDirectory() as folder:
        save_groups()
        save_gmsh_models(Path(folder))
        save_moab_models(Path(folder))
        save_state()
        subprocess.run(["pvpython", HERE / "script.py", folder], check=True,
                       env=helpers.child_environment())
        for record in Path(folder).glob("seen-*.json"):
            shutil.copy(record, HERE / record.name.removeprefix("seen-"))
