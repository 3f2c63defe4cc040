"""The benchmark mesh, saved in each format by programs other than ours."""
import json
from pathlib import Path
from typing import Any

import h5py
import numpy as np

Array = Any  # numpy.ndarray, whose parameters add nothing here
TETRAHEDRA = [(0, 1, 3, 7), (0, 3, 2, 7), (0, 2, 6, 7), (0, 6, 4, 7), (0, 4, 5, 7), (0, 5, 1, 7)]


def tetrahedra(count: int) -> tuple[Array, Array]:
    """A cube of about so many tetrahedra, on a grid jittered so that coordinates have all digits."""
    n = max(1, round((count / 6) ** (1 / 3)))
    grid = np.stack(np.meshgrid(*[np.arange(n + 1)] * 3, indexing="ij"), -1).reshape(-1, 3)
    points = (grid + np.random.default_rng(1).uniform(-0.15, 0.15, grid.shape)) / n
    steps = np.array([(n + 1) ** 2, n + 1, 1])
    corners = np.array([[i & 1, i >> 1 & 1, i >> 2] for i in range(8)]) @ steps
    origins = grid[(grid < n).all(axis=1)] @ steps
    return points, (origins[:, None, None] + corners[np.array(TETRAHEDRA)]).reshape(-1, 4)


def write_msh(path: Path, points: Array, cells: Array) -> None:
    """The name, like 4.1-ascii.msh, tells the encoding."""
    import gmsh
    version, encoding = path.stem.split("-")
    gmsh.initialize([], False)
    gmsh.option.setNumber("General.Terminal", 0)
    volume = gmsh.model.addDiscreteEntity(3)
    gmsh.model.mesh.addNodes(3, volume, np.arange(1, len(points) + 1), points.ravel())
    gmsh.model.mesh.addElementsByType(volume, 4, [], cells.ravel() + 1)
    gmsh.model.addPhysicalGroup(3, [volume])
    gmsh.option.setNumber("Mesh.MshFileVersion", float(version))
    gmsh.option.setNumber("Mesh.Binary", encoding == "binary")
    gmsh.write(str(path))
    gmsh.finalize()


def write_jmesh(path: Path, points: Array, cells: Array) -> None:
    path.write_text(json.dumps({"MeshVertex3": points.tolist(), "MeshTet4": (cells + 1).tolist()}))


def write_h5m(path: Path, points: Array, cells: Array) -> None:
    import meshio
    meshio.write(path, meshio.Mesh(points, [("tetra", cells.astype(np.uint64))]), compression=None,
                 compression_opts=None)


def write_mir(path: Path, points: Array, cells: Array) -> None:
    MIR_BODY


def write_mixd(path: Path, points: Array, cells: Array) -> None:
    points.astype(">f8").tofile(path.with_suffix(".mxyz"))
    (cells + 1).astype(">i4").tofile(path.with_suffix(".mien"))
    path.write_text(f"ne {len(cells)}\nnn {len(points)}\n")


WRITERS = {".msh": write_msh, ".jmsh": write_jmesh, ".h5m": write_h5m, ".mir": write_mir,
           ".minf": write_mixd}


def ensure(path: Path, count: int) -> None:
    """Makes the file, unless an earlier run has completed it."""
    done = path.with_name(path.name + ".done")
    if not done.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        WRITERS[path.suffix](path, *tetrahedra(count))
        done.touch()
