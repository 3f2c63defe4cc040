"""Opening, saving and inspecting meshes the way a user's script does."""
import os
import subprocess
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "Data"
PARAVIEW = (simple.GetParaViewVersion().major, simple.GetParaViewVersion().minor)
EXAMPLES = ["bracket.msh", "reactor.h5m", "shapes.jmsh", "truss.mir", "cylinder.minf"]
READERS = {".msh": "MSHReader", ".h5m": "H5MReader", ".jmsh": "JMeshReader", ".bmsh": "JMeshReader",
           ".mir": "MIRReader", ".minf": "MIXDReader"}
SUFFIXES = [".msh", ".h5m", ".jmsh", ".mir", ".minf"]
DIMENSIONS = {kind: dimension for dimension, kinds in enumerate([
    [1, 2], [3, 4, 21, 68], [5, 6, 7, 8, 9, 22, 23, 28, 34, 69, 70],
    [10, 11, 12, 13, 14, 24, 25, 26, 27, 29, 32, 37, 42, 71, 72, 73]]) for kind in kinds}


def child_environment():
    # pvpython has started MPI in this process, and a child must not take itself for part of that.
    return {name: value for name, value in os.environ.items()
            if not name.startswith(("OMPI_", "PMIX_", "ORTE_", "PYTEST_"))}


def run(*command, code=0, env=None, **options):
    """Runs a program, which must exit with the code, and returns the finished process."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 300, **options}
    result = subprocess.run([str(part) for part in command], text=True,
                            env={**child_environment(), **(env or {})}, **options)
    assert code is None or result.returncode == code, f"{result.stdout}\n{result.stderr}"
    return result


def arrays(data):
    """Point, cell or field data as a dictionary of NumPy arrays and lists of strings."""
    result = {}
    for i in range(data.GetNumberOfArrays()):
        array = data.GetAbstractArray(i)
        result[array.GetName()] = (
            vtk_to_numpy(array).copy() if array.IsNumeric()
            else [array.GetValue(j) for j in range(array.GetNumberOfValues())])
    return result


def status(proxy):
    """The last error and the warnings of a reader or writer."""
    proxy.UpdatePropertyInformation()
    return tuple(proxy.SMProxy.GetProperty(name).GetElement(0) or ""
                 for name in ("LastError", "LastWarnings"))


class Grid:
    """A copy of the unstructured grid that a source gives at some time."""

    def __init__(self, source, time=None, port=0):
        source.UpdatePipeline(time)
        self.source = source
        output = source.GetClientSideObject().GetOutputDataObject(port)
        self.vtk = grid = output.NewInstance()
        grid.ShallowCopy(output)
        self.points = (vtk_to_numpy(grid.GetPoints().GetData()).copy()
                       if grid.GetNumberOfPoints() else np.zeros((0, 3)))
        self.types = np.zeros(0, int)
        self.cells = []
        if grid.GetNumberOfCells():
            self.types = vtk_to_numpy(grid.GetCellTypesArray()).copy()
            self.cells = np.split(vtk_to_numpy(grid.GetCells().GetConnectivityArray()).copy(),
                                  vtk_to_numpy(grid.GetCells().GetOffsetsArray())[1:-1])
        self.dimensions = np.array([DIMENSIONS[kind] for kind in self.types], int)
        self.point_data = arrays(grid.GetPointData())
        self.cell_data = arrays(grid.GetCellData())
        self.field_data = arrays(grid.GetFieldData())

    @property
    def error(self):
        return status(self.source)[0]

    @property
    def warnings(self):
        return status(self.source)[1]

    @property
    def groups(self):
        """The cells of each group, or the points of a group of points, by its name."""
        names = self.field_data["GroupNames"]
        members = {name: [] for name in names}
        cell_codes = self.cell_data.get("GroupSet", self.cell_data["GroupId"])
        point_codes = self.point_data.get("PointGroupSet", np.zeros((0, 2)))[:, 0]
        for codes, table in [(cell_codes, "GroupSets"), (point_codes, "PointGroupSets")]:
            stream = iter(self.field_data.get(table, []))
            overlaps = [[next(stream) for _ in range(size)] for size in stream]
            for item, code in enumerate(codes.astype(int)):
                for group in [code] if code >= 0 else overlaps[-2 - code] if code < -1 else []:
                    members[names[group]].append(item)
        return members


class Comparison:
    """The outputs of Compare Meshes."""

    def __init__(self, source, reference, **properties):
        self.source = simple.CompareMeshes(Input=source, Reference=reference, **properties)
        self.source.UpdatePipeline()
        outputs = self.source.GetClientSideObject().GetOutputDataObject
        self.equal = outputs(0).GetFieldData().GetArray("Equal").GetValue(0)
        table = arrays(outputs(2).GetRowData())
        self.rows = dict(zip(table["Aspect"],
                             zip(table["Input"], table["Reference"], table["Difference"])))
        self.table = table
        # The differences that it found at the time that is shown, with their counts.
        self.found = self.section("Difference")

    def section(self, name):
        """The rows of a section of the summary that are not 0."""
        return {what: count for what, count, section in zip(
            self.table["Aspect"], self.table["Difference"], self.table["Section"])
            if section == name and count}

    @property
    def cause(self):
        lead, second = "Likely cause: ", self.table["Aspect"][1]
        return second[len(lead):] if second.startswith(lead) else None

    @property
    def mesh(self):
        return Grid(self.source)

    @property
    def missing(self):
        return Grid(self.source, port=1)

    def marked(self, array):
        """The status of each cell or point that has one, by name."""
        mesh = self.mesh
        values = {**mesh.point_data, **mesh.cell_data}[array]
        return {i: mesh.field_data["StatusNames"][value] for i, value in enumerate(values) if value}


def open_file(path, **properties):
    reader = simple.OpenDataFile([str(p) for p in path] if isinstance(path, list) else str(path))
    for name, value in properties.items():
        setattr(reader, name, value)
    return reader


def read(path, time=None, **properties):
    """The Grid of a file that must open without an error."""
    grid = Grid(open_file(path, **properties), time)
    assert grid.error == ""
    return grid


def try_save(path, source, **properties):
    """Saves a source, and returns the writer's error and its warnings."""
    writer = simple.CreateWriter(str(path), source, **properties)
    writer.UpdatePipeline()
    return status(writer)


def save(path, source, **properties):
    """Saves a source without an error, and returns the warnings."""
    error, warnings = try_save(path, source, **properties)
    assert error == ""
    return warnings


def produce(data):
    """A source that gives a VTK data object."""
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    return source


def misplacement(grid):
    """How far any node of the straight-sided cells is from where VTK expects it."""
    from vtkmodules import vtkCommonDataModel as model
    linear = {kind: shape for shape, kinds in [
        (model.vtkLine, [21, 68]), (model.vtkTriangle, [22, 34, 69]), (model.vtkQuad, [23, 28, 70]),
        (model.vtkTetra, [24, 71]), (model.vtkHexahedron, [25, 29, 72]),
        (model.vtkWedge, [26, 32, 73]), (model.vtkPyramid, [27])] for kind in kinds}
    weights = {}
    worst = 0.0
    for index, (kind, nodes) in enumerate(zip(grid.types, grid.cells)):
        if kind in linear:
            if (kind, len(nodes)) not in weights:
                shape = linear[kind]()
                places = np.reshape(grid.vtk.GetCell(index).GetParametricCoords(), (-1, 3))
                rows = [[0.0] * shape.GetNumberOfPoints() for _ in nodes]
                for place, row in zip(places, rows):
                    shape.InterpolateFunctions(place, row)
                weights[kind, len(nodes)] = np.array(rows)
            rows = weights[kind, len(nodes)]
            points = grid.points[nodes]
            worst = max(worst, np.abs(rows @ points[:rows.shape[1]] - points).max())
    return worst
