"""A mesh that Gmsh makes: a block with a bore, in two materials, with groups on its boundary."""
import shutil
from pathlib import Path

import numpy as np


def write(path: Path, count: int) -> None:
    """About so many tetrahedra, as binary MSH 4.1."""
    import gmsh
    gmsh.initialize([], False)
    gmsh.option.setNumber("General.Terminal", 0)
    shapes, model = gmsh.model.occ, gmsh.model
    halves = [(3, shapes.addBox(x, 0, 0, 1, 1, 1)) for x in (0, 1)]
    halves = shapes.cut(halves, [(3, shapes.addCylinder(0, 0.5, 0.5, 2, 0, 0, 0.2))])[0]
    shapes.fragment(halves[:1], halves[1:])
    shapes.synchronize()
    volumes = model.getEntities(3)
    walls: dict[str, list[int]] = {}
    for _, tag in model.getBoundary(volumes, oriented=False):
        x, y, z = np.round(shapes.getCenterOfMass(2, tag), 6)
        name = {0: "inlet", 2: "outlet"}.get(x, "bore" if y == z else "wall")
        walls.setdefault(name, []).append(tag)
    for dimension, groups in [(3, {"steel": [volumes[0][1]], "copper": [volumes[1][1]]}),
                              (2, walls)]:
        for name, tags in groups.items():
            model.setPhysicalName(dimension, model.addPhysicalGroup(dimension, tags), name)
    for option in ("Mesh.MeshSizeMin", "Mesh.MeshSizeMax"):
        gmsh.option.setNumber(option, (8 / count) ** (1 / 3))
    model.mesh.generate(3)
    gmsh.option.setNumber("Mesh.Binary", 1)
    path.parent.mkdir(parents=True, exist_ok=True)
    gmsh.write(str(path))
    gmsh.finalize()


def with_steps(path: Path) -> Path:
    """A copy of a binary file with three steps of a field of the nodes, whose tags count from 1."""
    copy = path.with_name(f"steps-{path.name}")
    if not copy.exists():
        content = path.read_bytes()
        count = np.frombuffer(content, "u8", 2, content.index(b"$Nodes\n") + 7)[1]
        records = np.zeros(count, [("tag", "i4"), ("value", "f8")])
        records["tag"] = np.arange(1, count + 1)
        with open(shutil.copy(path, copy), "ab") as file:
            for step in range(3):
                records["value"] = np.sin(records["tag"] / 1000 + step)
                file.write(f'$NodeData\n1\n"u"\n1\n{step}\n3\n{step}\n1\n{count}\n'.encode()
                           + records.tobytes() + b"\n$EndNodeData\n")
    return copy
