"""The benchmark mesh, saved in each format by programs other than ours."""
import json
from pathlib import Path
from typing import Any

import h5py
import numpy as np

Array = Any  # numpy.ndarray, whose parameters add nothing here
TETRAHEDRA = [(0, 1, 3, 7), (0, 3, 2, 7), (0, 2, 6, 7), (0, 6, 4, 7), (0, 4, 5, 7), (0, 5, 1, 7)]


def tetrahedra(count: int) -> tuple[Array, Array]:
    """A cube of about so many tetrahedra, jittered so that coordinates have all digits."""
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
    with h5py.File(path, "w") as file:
        file.create_group("metadata").attrs["mir_version"] = "0.1"
        for name, vertices in [("lines", 2), ("triangles", 3), ("quads", 4), ("hexagons", 6),
                               ("tetrahedrons", 4), ("cuboids", 8)]:
            rows = points[cells] if name == "tetrahedrons" else np.zeros((0, vertices, 3))
            dataset = file.create_dataset(
                "geometry/" + name, data=rows.reshape(len(rows), 3 * vertices),
                maxshape=(None, 3 * vertices), chunks=(8192 // (3 * vertices), 3 * vertices),
                compression="gzip", compression_opts=1, shuffle=True, fletcher32=True)
            dataset.attrs.update(num_vertices=vertices, num_coordinates=3 * vertices)


def write_mixd(path: Path, points: Array, cells: Array) -> None:
    points.astype(">f8").tofile(path.with_suffix(".mxyz"))
    (cells + 1).astype(">i4").tofile(path.with_suffix(".mien"))
    path.write_text(f"ne {len(cells)}\nnn {len(points)}\n")


def write_many_entities(path: Path, points: Array, cells: Array, entities: int) -> None:
    """Text MSH 4.1 in which each entity has a group of its own."""
    with open(path, "w") as file:
        print(f"$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n0 0 0 {entities}", file=file)
        file.writelines(f"{tag} 0 0 0 1 1 1 1 {tag} 0\n" for tag in range(1, entities + 1))
        count = len(points)
        print(f"$EndEntities\n$Nodes\n1 {count} 1 {count}\n3 1 0 {count}", file=file)
        np.savetxt(file, np.arange(1, count + 1), "%d")
        np.savetxt(file, points, "%.16g")
        print(f"$EndNodes\n$Elements\n{entities} {len(cells)} 1 {len(cells)}", file=file)
        rows = np.c_[np.arange(len(cells)), cells] + 1
        for tag, block in enumerate(np.array_split(rows, entities), 1):
            print(3, tag, 4, len(block), file=file)
            file.writelines("%d %d %d %d %d\n" % tuple(row) for row in block.tolist())
        print("$EndElements", file=file)


WRITERS = {".msh": write_msh, ".jmsh": write_jmesh, ".h5m": write_h5m, ".mir": write_mir,
           ".minf": write_mixd}


def ensure(path: Path, count: int) -> None:
    """Makes the file, unless an earlier run has completed it."""
    done = path.with_name(path.name + ".done")
    if not done.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        WRITERS[path.suffix](path, *tetrahedra(count))
        done.touch()
