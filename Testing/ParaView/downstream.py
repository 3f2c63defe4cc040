"""For test_downstream.py: runs ParaView's common filters on meshes, and records what they give.

pvbatch --symmetric downstream.py JOBS.json RESULTS.json
"""
import json
import sys
from collections import Counter
from pathlib import Path

import numpy as np
from mpi4py import MPI
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

WORLD = MPI.COMM_WORLD


def leaves(source):
    source.UpdatePipeline()
    data = source.GetClientSideObject().GetOutputDataObject(0)
    if data.IsA("vtkDataSet"):
        return [data] * (data.GetNumberOfPoints() > 0)
    found, walk = [], data.NewIterator()
    while not walk.IsDoneWithTraversal():
        found.append(walk.GetCurrentDataObject())
        walk.GoToNextItem()
    return [leaf for leaf in found if leaf.GetNumberOfPoints()]


def own_cells(leaf):
    ghosts = leaf.GetCellGhostArray()
    return vtk_to_numpy(ghosts) == 0 if ghosts else np.ones(leaf.GetNumberOfCells(), bool)


def sizes(source):
    """The length, area or volume of each main group, as "dimension group"."""
    total = Counter()
    for leaf in leaves(simple.CellSize(Input=source)):
        data, own = leaf.GetCellData(), own_cells(leaf)
        groups = vtk_to_numpy(data.GetArray("GroupId"))[own]
        for dimension, name in enumerate(["Length", "Area", "Volume"], 1):
            for group, size in zip(groups, vtk_to_numpy(data.GetArray(name))[own]):
                total[f"{dimension} {group}"] += abs(size)
    return dict(WORLD.allreduce(total))


def integral(source):
    """The size of what has the highest dimension, and the integral of f over it."""
    found = []
    for leaf in leaves(simple.IntegrateVariables(Input=source)):
        [size] = filter(None, map(leaf.GetCellData().GetArray, ["Length", "Area", "Volume"]))
        found.append([size.GetValue(0), leaf.GetPointData().GetArray("f").GetValue(0)])
    return WORLD.allreduce(found)[0]


def point_values(source):
    """Each distinct pair of a point of a cell and the GroupId there."""
    found = set()
    for leaf in leaves(source):
        values = vtk_to_numpy(leaf.GetPointData().GetArray("GroupId"))
        for cell in np.flatnonzero(own_cells(leaf)):
            ids = leaf.GetCell(cell).GetPointIds()
            found |= {(*leaf.GetPoint(point), float(values[point]))
                      for point in map(ids.GetId, range(ids.GetNumberOfIds()))}
    return sorted(set(WORLD.allreduce(list(found))))


def probe(source, ends):
    line = simple.PlotOverLine(Input=source, Point1=ends[0], Point2=ends[1], Resolution=1)
    arrays = [leaf.GetPointData().GetArray(name) for leaf in leaves(line)
              for name in ("f", "GroupId")]
    return [vtk_to_numpy(array).tolist() for array in arrays if array is not None]


def with_height(job, kind, dimensions):
    """The mesh with the point array f, the height over a plane."""
    reader = simple.OpenDataFile(job["path"], OutputType=kind, Dimensions=dimensions)
    height = "+".join(f"{n}*(coords{axis}-({o}))"
                      for n, axis, o in zip(job["normal"], "XYZ", job["origin"]))
    return simple.Calculator(Input=reader, ResultArrayName="f", Function=height)


def merged(blocks):
    """Merge Blocks joins no points if there are ghost cells."""
    grid = simple.MergeBlocks(Input=blocks)
    return simple.CleantoGrid(Input=grid) if WORLD.size > 1 else grid


def measure(job, kind):
    mesh = with_height(job, kind, ["1D", "2D", "3D"])
    highest = with_height(job, kind, [f"{job['dimension']}D"])
    cut = simple.Slice(Input=mesh if kind == "Blocks" else highest)
    cut.SliceType.Origin, cut.SliceType.Normal = job["origin"], job["normal"]
    clip = simple.Clip(Input=mesh, Invert=0)
    clip.ClipType.Origin, clip.ClipType.Normal = job["origin"], job["normal"]
    skin = simple.ExtractSurface(Input=merged(highest) if kind == "Blocks" else highest)
    return {
        "Slice": sizes(cut),
        "Clip": sizes(clip),
        "Threshold": sizes(simple.Threshold(Input=mesh, Scalars=["CELLS", "GroupId"],
                                            LowerThreshold=job["group"], UpperThreshold=1e9)),
        "Contour": sizes(simple.Contour(Input=mesh, ContourBy=["POINTS", "f"], Isosurfaces=[0])),
        "Extract Surface": integral(skin)[0],
        "Cell Data to Point Data": point_values(simple.CellDatatoPointData(
            Input=simple.Calculator(Input=highest, AttributeType="Cell Data", Function="GroupId",
                                    ResultArrayName="GroupId"), PieceInvariant=1)),
        "Integrate Variables": integral(mesh),
        "Plot Over Line": probe(highest, job["ends"])}


# A rank that fails must not leave the others waiting.
sys.excepthook = lambda *error: (sys.__excepthook__(*error), WORLD.Abort(1))
results = {f"{name} {kind}": measure(job, kind)
           for name, job in json.loads(Path(sys.argv[1]).read_text()).items()
           for kind in ("Grid", "Blocks")}
if WORLD.rank == 0:
    Path(sys.argv[2]).write_text(json.dumps(results))
