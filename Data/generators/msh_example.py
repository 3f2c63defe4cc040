"""bracket.msh: an angle bracket in curved tetrahedra, warming from its bearing seat."""
import math
from pathlib import Path

import gmsh
import numpy as np

TIMES = [2.0, 10.0, 40.0, 160.0]
DIFFUSIVITY = 12.0  # of steel, in mm^2/s
SEAT = np.array([4.0, 20.0, 28.0])


def build_bracket() -> None:
    occ = gmsh.model.occ
    foot, _ = occ.cut([(3, occ.addBox(0, 0, 0, 60, 40, 8))],
                      [(3, occ.addCylinder(44, y, 0, 0, 0, 8, 4.5)) for y in (9, 31)])
    back, _ = occ.cut([(3, occ.addBox(0, 0, 8, 8, 40, 32))],
                      [(3, occ.addCylinder(0, 20, 28, 8, 0, 0, 7))])
    corners = [occ.addPoint(x, 17, z) for x, z in [(8, 8), (34, 8), (8, 19)]]
    outline = occ.addCurveLoop([occ.addLine(a, b)
                                for a, b in zip(corners, corners[1:] + corners[:1])])
    rib = [part
           for part in occ.extrude([(2, occ.addPlaneSurface([outline]))], 0, 6, 0) if part[0] == 3]
    occ.fragment(foot, back + rib)
    occ.synchronize()


def add_groups() -> None:
    model = gmsh.model
    volumes = sorted((tag for _, tag in model.getEntities(3)),
                     key=lambda tag: -model.occ.getMass(3, tag))
    holes = [tag for _, tag in model.getEntities(2) if model.getType(2, tag) == "Cylinder"]
    low = [tag for tag in holes if model.occ.getCenterOfMass(2, tag)[2] < 8]
    for dimension, name, tags in [(3, "Foot", volumes[:1]), (3, "Back", volumes[1:2]),
                                  (3, "Rib", volumes[2:]),
                                  (2, "Bolt holes", low),
                                  (2, "Bearing seat", sorted({*holes} - {*low}))]:
        model.setPhysicalName(dimension, model.addPhysicalGroup(dimension, tags), name)


def ease_folded_cells() -> None:
    """Curving the edges along a hole can fold a cell over. Its edges then curve a little less."""
    mesh, corners = gmsh.model.mesh, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]
    cells = mesh.getElementsByType(11)[1].reshape(-1, 10)
    while len(folded := cells[mesh.getJacobians(11, corners)[1].reshape(-1, 4).min(axis=1) < 0]):
        places = [np.array(mesh.getNode(node)[0]) for node in folded[0]]
        for i, (a, b) in enumerate([(0, 1), (1, 2), (2, 0), (3, 0), (3, 2), (3, 1)], 4):
            if np.linalg.norm(bulge := places[i] - (places[a] + places[b]) / 2) > 1e-6:
                mesh.setNode(folded[0][i], list(places[i] - 0.1 * bulge), [])


def write(folder: Path) -> None:
    path = str(folder / "bracket.msh")
    gmsh.initialize([], False)
    for name, value in {"General.Terminal": 0, "Mesh.CharacteristicLengthMax": 6.5,
                        "Mesh.ElementOrder": 2,
                        "Mesh.Binary": 1, "PostProcessing.SaveMesh": 0}.items():
        gmsh.option.setNumber(name, value)
    build_bracket()
    add_groups()
    gmsh.model.mesh.generate(3)
    ease_folded_cells()
    gmsh.write(path)

    # As in a half-space whose surface is the bearing seat: an illustration, not a solution.
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    depths = np.maximum(np.linalg.norm(np.reshape(coordinates, (-1, 3)) - SEAT, axis=1) - 7, 0)
    view = gmsh.view.add("Temperature")
    for step, time in enumerate(TIMES):
        values = [[20 + 70 * math.erfc(depth / math.sqrt(4 * DIFFUSIVITY * time))]
                  for depth in depths]
        gmsh.view.addModelData(view, step, gmsh.model.getCurrent(), "NodeData", tags, values, time)
    gmsh.view.write(view, path, append=True)
    gmsh.finalize()
