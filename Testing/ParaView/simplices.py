"""A mesh as simplices, on which NumPy works out what ParaView's filters should give."""
import math
from collections import Counter

import numpy as np


def nodes_of(cell):
    return [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]


def pieces_of(cell):
    """The lines or triangles through the nodes of a line, or of a convex face."""
    nodes = np.array(nodes_of(cell))
    places = {21: [[0, 2], [2, 1]], 22: [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]}.get(
        cell.GetCellType())
    if places is None and cell.GetCellDimension() == 1:
        places = [[i, i + 1] for i in range(len(nodes) - 1)]
    return nodes[places or [[0, i, i + 1] for i in range(1, len(nodes) - 1)]]


def size_of(simplex):
    edges = simplex[1:] - simplex[0]
    return math.sqrt(max(np.linalg.det(edges @ edges.T), 0)) / math.factorial(len(edges))


def spline(heights, power):
    """With the power d, the fraction of a d-simplex above height 0; with d - 1, its density."""
    if heights.min() >= 0 or heights.max() <= 0:
        return float(power == len(heights) - 1 and heights.min() >= 0)
    return sum(h ** power / np.prod(h - np.delete(heights, i))
               for i, h in enumerate(heights) if h > 0)


class Simplices:
    def __init__(self, grid, origin, normal):
        self.grid, self.origin, self.normal = grid, np.array(origin), np.array(normal)
        self.dimension = int(grid.dimensions.max())
        self.groups = grid.cell_data["GroupId"]
        self.parts = []  # the cell, and the corners of a simplex of it
        self.faces = {}  # the area of each, once for each solid that has it
        for index in np.flatnonzero(grid.dimensions > 0):
            self.parts += [(index, simplex) for simplex in self.split(index)]

    def split(self, index):
        cell, points = self.grid.vtk.GetCell(index), self.grid.points
        if cell.GetCellDimension() < 3:
            return points[pieces_of(cell)]
        triangles = []
        for face in map(cell.GetFace, range(cell.GetNumberOfFaces())):
            own = points[pieces_of(face)]
            self.faces.setdefault(frozenset(nodes_of(face)), []).append(sum(map(size_of, own)))
            triangles += list(own)
        centre = points[self.grid.cells[index]].mean(axis=0)
        return [np.r_[triangle, [centre]] for triangle in triangles]

    def height(self, points):
        return (points - self.origin) @ self.normal

    def sum_by_group(self, value, lowered=0):
        total = Counter()
        for cell, simplex in self.parts:
            if len(simplex) - 1 > lowered:
                total[f"{len(simplex) - 1 - lowered} {self.groups[cell]}"] += value(cell, simplex)
        return {key: size for key, size in total.items() if size > 0}

    def whole(self, wanted):
        return self.sum_by_group(lambda cell, simplex: size_of(simplex) * wanted(self.groups[cell]))

    def clipped(self):
        return self.sum_by_group(lambda cell, simplex: size_of(simplex) * spline(
            self.height(simplex), len(simplex) - 1))

    def sliced(self, lowest=0):
        def section(cell, simplex):
            dimension = len(simplex) - 1
            density = dimension * spline(self.height(simplex), dimension - 1)
            if density == 0 or dimension < lowest:
                return 0
            basis = np.linalg.qr((simplex[1:] - simplex[0]).T)[0]
            return size_of(simplex) * density * np.linalg.norm(self.normal @ basis)
        return self.sum_by_group(section, lowered=1)

    def highest(self):
        return [(cell, part) for cell, part in self.parts if len(part) == self.dimension + 1]

    def integral(self):
        return [sum(size_of(part) * weight(part) for _, part in self.highest())
                for weight in (lambda part: 1, lambda part: self.height(part).mean())]

    def skin(self):
        if self.dimension < 3:
            return self.integral()[0]
        return sum(areas[0] for areas in self.faces.values() if len(areas) == 1)

    def group_at_points(self, by_block):
        """The mean GroupId of the cells of the highest dimension around each point."""
        blocks = self.grid.cell_data.get("GroupSet", self.groups)
        around = {}
        for cell in np.flatnonzero(self.grid.dimensions == self.dimension):
            for point in self.grid.cells[cell]:
                around.setdefault((point, blocks[cell] * by_block), []).append(self.groups[cell])
        return {(*self.grid.points[point], np.mean(groups))
                for (point, _), groups in around.items()}
