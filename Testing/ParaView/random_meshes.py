"""Seeded meshes with groups and fields, which carry groups the way docs/scripting.md says."""
import itertools

import numpy as np
from helpers import produce
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

CUBE = [xy + (z,) for z in (0, 1) for xy in [(0, 0), (1, 0), (1, 1), (0, 1)]]
FILLINGS = {10: [(0, 1, 2, 6), (0, 2, 3, 6), (0, 3, 7, 6), (0, 7, 4, 6), (0, 4, 5, 6),
                 (0, 5, 1, 6)],
            12: [tuple(range(8))], 13: [(0, 2, 1, 4, 6, 5), (0, 3, 2, 4, 7, 6)]}
FLOORS = {10: [(0, 2, 1), (0, 3, 2)], 12: [(0, 3, 2, 1)], 13: [(0, 2, 1), (0, 3, 2)]}


def add_arrays(data, arrays):
    for name, values in arrays.items():
        if isinstance(values, list):
            array = vtkStringArray()
            for value in values:
                array.InsertNextValue(value)
        else:
            array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        data.AddArray(array)


class Mesh:
    def __init__(self, points, cells, point_data=None, cell_data=None, field_data=None):
        """`cells` lists the VTK type and the points of each."""
        self.points = np.array(points, float)
        self.cells = [(kind, list(nodes)) for kind, nodes in cells]
        self.point_data, self.cell_data = point_data or {}, cell_data or {}
        self.field_data = field_data or {}

    def grid(self):
        grid = vtkUnstructuredGrid()
        points = vtkPoints()
        points.SetData(numpy_to_vtk(self.points.reshape(-1, 3), deep=True))
        grid.SetPoints(points)
        for kind, nodes in self.cells:
            grid.InsertNextCell(kind, len(nodes), [int(node) for node in nodes])
        add_arrays(grid.GetPointData(), self.point_data)
        add_arrays(grid.GetCellData(), self.cell_data)
        add_arrays(grid.GetFieldData(), self.field_data)
        return grid

    def source(self):
        return produce(self.grid())

    def with_cells(self, order):
        return Mesh(self.points, [self.cells[i] for i in order], self.point_data,
                    {name: values[list(order)] for name, values in self.cell_data.items()},
                    self.field_data)

    def renumbered(self, seed=0):
        rng = np.random.default_rng(seed)
        order = rng.permutation(len(self.points))
        new = np.argsort(order)
        return Mesh(self.points[order], [(kind, new[nodes]) for kind, nodes in self.cells],
                    {name: values[order] for name, values in self.point_data.items()},
                    self.cell_data, self.field_data).with_cells(rng.permutation(len(self.cells)))

    def unshared(self):
        old = np.concatenate([nodes for _, nodes in self.cells])
        count = itertools.count()
        return Mesh(self.points[old],
                    [(kind, [next(count) for _ in nodes]) for kind, nodes in self.cells],
                    {name: values[old] for name, values in self.point_data.items()},
                    self.cell_data, self.field_data)


def block(seed=0, kinds=(10,), size=(3, 2, 2), names=("steel", "copper", "floor")):
    """A jittered block with two materials and a floor. Each column of x has one of the kinds."""
    rng = np.random.default_rng(seed)
    index = np.arange(np.prod(np.add(size, 1))).reshape(np.add(size, 1))
    points = np.argwhere(index >= 0) + rng.uniform(-0.1, 0.1, (index.size, 3))
    solids, faces = [], []
    for origin in itertools.product(*map(range, size)):
        corners = np.array([index[tuple(np.add(origin, corner))] for corner in CUBE])
        kind = kinds[origin[0] % len(kinds)]
        solids += [(kind, corners[list(cell)]) for cell in FILLINGS[kind]]
        faces += [(5 if len(face) == 3 else 9, corners[list(face)])
                  for face in FLOORS[kind] if origin[2] == 0]
    count = len(solids) + len(faces)
    groups = np.r_[0, 1, rng.integers(-1, 2, len(solids) - 2),
                   np.full(len(faces), 2)].astype(np.int32)
    return Mesh(points, solids + faces,
                {"temperature": rng.normal(size=len(points)),
                 "velocity": rng.normal(size=(len(points), 3)),
                 "count": rng.integers(-9, 9, len(points)).astype(np.int32)},
                {"stress": rng.normal(size=(count, 6)), "GroupId": groups},
                {"GroupNames": list(names)})


def wild(seed):
    """Any mix of cells, with arrays of any type and width."""
    rng = np.random.default_rng(seed)
    kinds = [int(kind) for kind in rng.choice([10, 12, 13], rng.integers(1, 4), replace=False)]
    mesh = block(seed, kinds, tuple(rng.integers(2, 4, 3)))
    mesh.points *= 10.0 ** rng.integers(-9, 9)
    if seed % 2:
        mesh.cells += [(3, rng.choice(len(mesh.points), 2, replace=False)), (1, [0])]
    mesh.cell_data = {"GroupId": np.resize(mesh.cell_data["GroupId"], len(mesh.cells))}
    for data, count in [(mesh.point_data, len(mesh.points)), (mesh.cell_data, len(mesh.cells))]:
        for kind in rng.choice(["i1", "u1", "i2", "u2", "i4", "u4", "i8", "f4", "f8"], 3,
                               replace=False):
            values = rng.uniform(0, 100, (count, rng.integers(1, 12))).astype(kind)
            if kind[0] == "f":
                values[rng.integers(count)] = np.nan
                values[rng.integers(count), 0] = np.inf
            data[f"{'point' if data is mesh.point_data else 'cell'} {kind}"] = values
    return mesh.renumbered(seed)


def prisms():
    """A column of hexagonal prisms in two groups, which H5M stores as polyhedra."""
    angles = np.arange(6) * np.pi / 3
    points = [[np.cos(angle), np.sin(angle), z / 4] for z in range(7) for angle in angles]
    return Mesh(points, [(16, range(6 * z, 6 * z + 12)) for z in range(6)], {},
                {"GroupId": np.arange(6, dtype=np.int32) // 3}, {"GroupNames": ["low", "high"]})
