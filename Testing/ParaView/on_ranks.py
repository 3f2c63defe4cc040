"""For test_parallel.py: reads, saves and compares each file of a folder, and records what it saw.

on_ranks.py FOLDER [PORT] runs under pvbatch, or connects to a pvserver on this host's PORT.
"""
import json
import sys
from pathlib import Path

from paraview import servermanager, simple

folder = Path(sys.argv[1])
if len(sys.argv) > 2:
    simple.Connect("127.0.0.1", int(sys.argv[2]), timeout=60)


def equal(source, reference):
    comparison = simple.CompareMeshes(Input=source, Reference=reference)
    comparison.UpdatePipeline()
    return comparison.FieldData["Equal"].GetRange()


seen = {}
for name in json.loads((folder / "names.json").read_text()):
    reader = simple.OpenDataFile(str(folder / name))
    reader.UpdatePipeline()
    own = simple.RemoveGhostInformation(Input=reader)
    own.UpdatePipeline()
    ranks = range(servermanager.ActiveConnection.GetNumberOfDataPartitions())
    record = seen[name] = {
        "cells": [own.SMProxy.GetRankDataInformation(rank).GetNumberOfCells() for rank in ranks],
        "has ids": reader.PointData.GetArray("GlobalPointIds") is not None}
    simple.SaveData(str(folder / f"saved-{name}"), reader)
    simple.SaveData(str(folder / f"blocks-{name}"),
                    simple.OpenDataFile(str(folder / name), OutputType="Blocks"))
    moved = simple.Transform(Input=reader)
    moved.Transform.Translate = [0, 0, 0.01]
    record["equal"] = [equal(simple.OpenDataFile(str(folder / f"saved-{name}")), reader),
                       equal(moved, reader)]
    solids = simple.OpenDataFile(str(folder / name), Dimensions=["3D"])
    skin = simple.ExtractSurface(Input=solids)
    area = simple.IntegrateVariables(Input=skin)
    area.UpdatePipeline()
    record["area"] = area.CellData["Area"].GetRange()[0]

model = simple.OpenDataFile(str(folder / "reactor.h5m"), OutputType="Blocks")
renamed = simple.RenameGroups(Input=model, Rename=["mat:fuel=mat:uranium"])
checks = [simple.CheckMesh(Input=source) for source in (renamed, simple.Clip(Input=model))]
section = simple.IntegrateVariables(Input=simple.FilledSlice(Input=model, Origin=[0, 0, 9]))
for source in (*checks, section):
    source.UpdatePipeline()
seen["model"] = [*(check.FieldData["Valid"].GetRange() for check in checks),
                 section.CellData["Area"].GetRange()[0]]

writer = simple.CreateWriter(str(folder / "nowhere" / "a.msh"), reader)
writer.UpdatePipeline()
writer.UpdatePropertyInformation()
seen["error"] = writer.SMProxy.GetProperty("LastError").GetElement(0)
simple.SaveData(str(folder / "steps.msh"), simple.OpenDataFile(str(folder / "cylinder.minf")),
                WriteAllTimeSteps=1)
simple.SaveData(str(folder / "wavelet.h5m"), simple.Wavelet(WholeExtent=[0, 5, 0, 5, 0, 5]))

display = simple.Show(simple.OpenDataFile(str(folder / "cylinder.minf")))
simple.ColorBy(display, ("CELLS", "GroupId"))
seen["legend"] = list(display.LookupTable.Annotations)[1::2]
(folder / "seen.json").write_text(json.dumps(seen))
