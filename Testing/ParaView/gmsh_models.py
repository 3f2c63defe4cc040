"""Meshes made by Gmsh, and Gmsh's own view of a file."""
from contextlib import contextmanager

import gmsh
import numpy as np

ENCODINGS = [(2.2, 0), (2.2, 1), (4.0, 0), (4.1, 0), (4.1, 1)]


@contextmanager
def session(**mesh_options):
    gmsh.initialize([], False)
    gmsh.option.setNumber("General.Terminal", 0)
    for name, value in mesh_options.items():
        gmsh.option.setNumber("Mesh." + name, value)
    try:
        yield gmsh.model
    finally:
        gmsh.finalize()


def write(path, version=4.1, binary=0):
    gmsh.option.setNumber("Mesh.MshFileVersion", version)
    gmsh.option.setNumber("Mesh.Binary", binary)
    gmsh.write(str(path))
    return path


def six_pyramids():
    """Debian's Gmsh can abort while it meshes with pyramids, but it can raise their order."""
    volume = gmsh.model.addDiscreteEntity(3)
    cube = [(x, y, z) for z in (0, 1) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]] + [(0.5,) * 3]
    sheared = np.array(cube) @ [[1, 0, 0], [0.25, 1, 0], [0.125, 0.25, 1]]
    bases = [(1, 2, 3, 4), (5, 8, 7, 6), (1, 5, 6, 2), (2, 6, 7, 3), (3, 7, 8, 4), (4, 8, 5, 1)]
    gmsh.model.mesh.addNodes(3, volume, range(1, 10), sheared.ravel())
    gmsh.model.mesh.addElementsByType(volume, 7, [], [n for base in bases for n in base + (9,)])


def block(shape, order=1, divisions=2):
    """A sheared block of volume 1 with flat faces, filled with cells of a shape."""
    if shape == "pyramid":
        six_pyramids()
    else:
        mesh_block(shape, divisions)
    gmsh.model.mesh.setOrder(order)


def mesh_block(shape, divisions):
    geo = gmsh.model.geo
    corners = [geo.addPoint(x + 0.25 * y, y, 0, 1) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]]
    lines = [geo.addLine(a, b) for a, b in zip(corners, corners[1:] + corners[:1])]
    base = geo.addPlaneSurface([geo.addCurveLoop(lines)])
    for line in lines:
        geo.mesh.setTransfiniteCurve(line, divisions + 1)
    geo.mesh.setTransfiniteSurface(base)
    if shape == "hexahedron":
        geo.mesh.setRecombine(2, base)
    layers = [divisions] if shape in ("hexahedron", "prism") else []
    geo.extrude([(2, base)], 0.125, 0.25, 1, layers, recombine=bool(layers))
    geo.synchronize()
    gmsh.model.mesh.generate(3)


def two_rooms(size=0.5):
    """Two cubes side by side, with groups that overlap, repeat a name or have none."""
    occ, model = gmsh.model.occ, gmsh.model
    occ.fragment([(3, occ.addBox(0, 0, 0, 1, 1, 1))], [(3, occ.addBox(1, 0, 0, 1, 1, 1))])
    occ.synchronize()
    for dimension, tag, entities, name in [
            (3, 1, [1], "left room"), (3, 2, [2], "shared"), (3, 7, [1, 2], "both"),
            (2, 1, [1], "shared"), (2, 5, [3, 4], ""), (1, 3, [1], "edge"), (0, 4, [1], "corner")]:
        model.addPhysicalGroup(dimension, entities, tag)
        if name:
            model.setPhysicalName(dimension, tag, name)
    gmsh.option.setNumber("Mesh.CharacteristicLengthMax", size)
    model.mesh.generate(3)


def periodic_square():
    occ, model = gmsh.model.occ, gmsh.model
    occ.addRectangle(0, 0, 0, 1, 1)
    occ.synchronize()
    model.mesh.setPeriodic(1, [2], [4], [1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1])
    gmsh.option.setNumber("Mesh.CharacteristicLengthMax", 0.3)
    model.mesh.generate(2)


def nodes():
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    return {int(tag): tuple(xyz) for tag, xyz in zip(tags, np.reshape(coordinates, (-1, 3)))}


def elements(dimension=-1, entity=-1):
    """The type and node tags of each element, by its tag."""
    return {int(tag): (int(kind), tuple(map(int, row)))
            for kind, tags, rows in zip(*gmsh.model.mesh.getElements(dimension, entity))
            for tag, row in zip(tags, np.reshape(rows, (len(tags), -1)))}


def groups():
    """The name and the distinct elements of each physical group, by dimension and tag."""
    model = gmsh.model
    return {(dimension, tag): (model.getPhysicalName(dimension, tag), {
        element for entity in model.getEntitiesForPhysicalGroup(dimension, tag)
        for element in elements(dimension, entity).values()})
        for dimension, tag in model.getPhysicalGroups()}


def views():
    """For each view by name, a list of its steps: the kind, the time and the values by tag."""
    result = {}
    for index, view in enumerate(gmsh.view.getTags()):
        steps = result[gmsh.option.getString(f"View[{index}].Name")] = []
        for step in range(int(gmsh.option.getNumber(f"View[{index}].NbTimeStep"))):
            kind, tags, values, time, _ = gmsh.view.getModelData(view, step)
            steps.append((kind, time, {int(t): tuple(v) for t, v in zip(tags, values)}))
    return result


def add_view(path, name, kind, steps, components=1):
    """Appends a view to a file. `steps` lists a time and the values by tag for each step."""
    view = gmsh.view.add(name)
    for step, (time, values) in enumerate(steps):
        gmsh.view.addModelData(view, step, gmsh.model.getCurrent(), kind, list(values),
                               [list(np.ravel(v)) for v in values.values()], time, components)
    gmsh.option.setNumber("PostProcessing.SaveMesh", 0)
    gmsh.view.write(view, str(path), append=True)


def load(path):
    """All that Gmsh makes of a file, which it must read without a complaint."""
    with session() as model:
        gmsh.logger.start()
        gmsh.open(str(path))
        log = gmsh.logger.get()
        gmsh.logger.stop()
        # Debian's Gmsh warns of its own lack of ANN at any periodic link.
        assert [line for line in log
                if line.startswith(("Error", "Warning")) and "ANN" not in line] == []
        return {"nodes": nodes(), "elements": elements(), "groups": groups(), "views": views(),
                "entities": {entity: (set(elements(*entity)),
                                      set(model.mesh.getNodes(*entity)[0]))
                             for entity in model.getEntities()},
                "periodic": {entity: model.mesh.getPeriodicNodes(*entity)
                             for entity in model.getEntities()}}
