"""A mesh as simplices, on which NumPy works out what ParaView's filters should give."""
import math
from collections import Counter

import numpy as np

CORNERS = {21: 2, 22: 3, 23: 4, 28: 4}


def corners_of(cell):
    return [cell.GetPointId(i)
            for i in range(CORNERS.get(cell.GetCellType(), cell.GetNumberOfPoints()))]


def fan(points):
    """A flat, convex polygon as triangles."""
    return [points[[0, i, i + 1]] for i in range(1, len(points) - 1)]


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
        self.faces = Counter()
        for index in np.flatnonzero(grid.dimensions > 0):
            self.parts += [(index, simplex) for simplex in self.split(index)]

    def split(self, index):
        cell, points = self.grid.vtk.GetCell(index), self.grid.points
        if cell.GetCellDimension() < 3:
            corners = points[corners_of(cell)]
            if cell.GetCellDimension() == 2:
                return fan(corners)
            return [corners[i:i + 2] for i in range(len(corners) - 1)]
        faces = [corners_of(cell.GetFace(i)) for i in range(cell.GetNumberOfFaces())]
        for face in faces:
            first = face.index(min(face))
            turned = face[first:] + face[:first]
            self.faces[min(tuple(turned), tuple(turned[:1] + turned[:0:-1]))] += 1
        centre = points[self.grid.cells[index]].mean(axis=0)
        return [np.r_[triangle, [centre]] for face in faces for triangle in fan(points[face])]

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
        return sum(size_of(triangle) for face, count in self.faces.items() if count == 1
                   for triangle in fan(self.grid.points[list(face)]))

    def group_at_points(self, by_block):
        """The mean GroupId of the cells of the highest dimension around each point."""
        blocks = self.grid.cell_data.get("GroupSet", self.groups)
        around = {}
        for cell in np.flatnonzero(self.grid.dimensions == self.dimension):
            for point in self.grid.cells[cell]:
                around.setdefault((point, blocks[cell] * by_block), []).append(self.groups[cell])
        return {(*self.grid.points[point], np.mean(groups))
                for (point, _), groups in around.items()}
