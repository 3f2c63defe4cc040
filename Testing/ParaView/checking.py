"""The outputs of Check Mesh and Filled Slice, and DAGMC models made of boxes."""
import numpy as np
from h5m_files import CUBE, CUBE_FACES, Builder
from helpers import Grid, arrays
from paraview import simple

BOX = np.reshape([[quad[[0, 1, 2]], quad[[0, 2, 3]]] for quad in CUBE_FACES], (-1, 3))


class Checkup:
    def __init__(self, source):
        self.source = simple.CheckMesh(Input=source)
        self.mesh, self.faulty = Grid(self.source), Grid(self.source, port=1)
        self.valid = self.mesh.field_data["Valid"][0]
        self.table = arrays(self.source.GetClientSideObject().GetOutputDataObject(2).GetRowData())
        self.faults, self.notes = ({
            what: (count, where) for what, count, own, where in zip(
                *(self.table[name] for name in ("Aspect", "Count", "Section", "Where")))
            if own == section} for section in ("Fault", "Note"))

    @property
    def marked(self):
        names = self.mesh.field_data["FaultNames"]
        return {cell: names[fault] for cell, fault in enumerate(self.mesh.cell_data["Fault"])
                if fault}


def areas_by(grid, labels):
    """The area of the triangles that have each label."""
    found = {}
    for label, kind, nodes in zip(labels, grid.types, grid.cells):
        if kind == 5:
            a, b, c = grid.points[nodes]
            found[label] = found.get(label, 0) + np.linalg.norm(np.cross(b - a, c - a)) / 2
    return found


def section(source, origin, normal=(0, 0, 1)):
    """The filled area of each material."""
    grid = Grid(simple.FilledSlice(Input=source, Origin=origin, Normal=normal))
    return areas_by(grid, [grid.field_data["GroupNames"][group]
                           for group in grid.cell_data["GroupId"]])


def write_boxes(path, boxes, groups, senses=None, links=None, faces=None):
    """A model in which box i, from a low to a high corner, bounds volume i + 1.

    `groups` lists the volumes of each name. The other arguments change the senses of a box's
    surface, the volumes that link to it, or its triangles.
    """
    senses = {**{i: (i + 1, 0) for i in range(len(boxes))}, **(senses or {})}
    links = {**senses, **(links or {})}
    corners = [low + CUBE * np.subtract(high, low) for low, high in boxes]
    triangles = [(faces or {}).get(i, BOX) + 8 * i + 1 for i in range(len(boxes))]
    with Builder(path, np.vstack(corners)) as file:
        ids = np.split(file.elements("Tri", np.vstack(triangles)),
                       np.cumsum([len(own) for own in triangles]))
        first = file.next
        for volume in range(1, len(boxes) + 1):
            file.set([], [first + len(boxes) + i for i in links if volume in links[i]],
                     CATEGORY="Volume", GEOM_DIMENSION=3, GLOBAL_ID=volume)
        for i in range(len(boxes)):
            file.set(ids[i], CATEGORY="Surface", GEOM_DIMENSION=2, GLOBAL_ID=i + 1,
                     GEOM_SENSE_2=[volume and first + volume - 1 for volume in senses[i]])
        for name, volumes in groups.items():
            file.set([first + volume - 1 for volume in volumes], CATEGORY="Group", NAME=name)
    return path
