"""For test_python.py: uses ParaView's readers and writers, and records what it saw.

python_plugin.py OUTPUT_FOLDER FILES.json [PLUGIN]
"""
import hashlib
import json
import sys
from pathlib import Path

from checking import Checkup, section
from helpers import DATA, PARAVIEW, READERS, Comparison, Grid, open_file, save, status, try_save
from paraview import servermanager, simple

folder = Path(sys.argv[1])
if len(sys.argv) > 3:
    simple.LoadPlugin(sys.argv[3], ns=vars(simple))


def digest(grid):
    arrays = {"points": grid.points, "types": grid.types,
              "cells": [node for cell in grid.cells for node in cell.tolist()],
              **{f"{place} {name}": values for place in ("point_data", "cell_data", "field_data")
                 for name, values in getattr(grid, place).items()}}
    return {name: hashlib.md5(repr(values).encode() if isinstance(values, list)
                              else values.tobytes()).hexdigest() for name, values in arrays.items()}


def properties(group, name):
    walk = servermanager.PropertyIterator(servermanager.ProxyManager().NewProxy(group, name))
    return {walk.GetKey(): [property.GetElement(i) for i in range(property.GetNumberOfElements())]
            for property in walk
            if property.IsA("vtkSMVectorProperty") and not property.GetInformationOnly()}


seen = {name: [properties("sources", name), properties("writers", name.replace("Read", "Writ"))]
        for name in READERS.values()}
for path in json.loads(Path(sys.argv[2]).read_text()):
    reader = open_file(path, **({"EvaluateCSG": 0} if path.endswith(("jmsh", "bmsh")) else {}))
    grid = Grid(reader)
    seen[path] = [digest(grid), list(reader.Groups.Available), grid.error, grid.warnings]
    simple.Delete(reader)

# Where ParaView has a reader for Fluent's .msh, that keeps them.
(folder / "fluent.msh").write_text('(0 "Grid")\n(2 3)\n')
factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
session = servermanager.ActiveConnection.Session
seen["fluent"] = [factory.CanReadFile(str(path), session) and factory.GetReaderName()
                  for path in (DATA / "bracket.msh", folder / "fluent.msh")]
assert seen["fluent"] == ["MSHReader", "FLUENTReader" if PARAVIEW >= (5, 13)
                          else False]

bracket = open_file(DATA / "bracket.msh", OutputType="Blocks", Groups=["Rib", "Bolt holes"])
for suffix in READERS:
    report = save(folder / f"a{suffix}", bracket, WriteTimeSteps=1).replace(str(folder), "")
    series = open_file(folder / f"a{suffix}.series")
    last = Grid(series, series.TimestepValues[-1])
    seen[suffix] = [report, list(series.TimestepValues), last.point_data["Temperature"].tolist()]
seen["comparisons"] = [
    [(result := Comparison(bracket, other, Match=match)).equal, result.table["Aspect"],
     result.found]
    for other in (bracket, open_file(DATA / "bracket.msh"), open_file(DATA / "truss.mir"))
    for match in ("Cells", "Region")]
model = simple.RenameGroups(Input=open_file(DATA / "reactor.h5m", OutputType="Blocks"),
                            Rename=["Volume 1=mat:lead"])
clipped = Checkup(simple.Clip(Input=model))
seen["model"] = [save(folder / "model.h5m", model), section(model, [0, 0, 0.5]), clipped.faults,
                 int(clipped.valid), int(Checkup(model).valid)]
skin = simple.Show(clipped.source)
simple.Show(simple.OutputPort(clipped.source, 1))
seen["faults"] = [skin.Opacity, list(skin.LookupTable.Annotations)]
rib = simple.ExtractBlock(Input=bracket, Selectors=["//Rib"])
rib.UpdatePipeline()
seen["block"] = rib.GetDataInformation().GetNumberOfCells()
piece = open_file(DATA / "bracket.msh").GetClientSideObject()
piece.UpdatePiece(1, 3, 1)
seen["piece"] = piece.GetOutputDataObject(0).GetNumberOfCells()
(folder / "cut.msh").write_bytes((DATA / "bracket.msh").read_bytes()[:3000])
cut = open_file(folder / "cut.msh")
seen["errors"] = [text.replace(str(folder), "")
                  for text in (try_save(folder / "b.msh", cut)[0], status(cut)[0])]
display = simple.Show(open_file(DATA.parent / "Testing/Cases/msh/duct.msh", OutputType="Blocks"))
simple.Render()
seen["legend"] = [list(display.LookupTable.Annotations), list(display.LookupTable.IndexedColors)]
(folder / "seen.json").write_text(json.dumps(seen, default=lambda number: number.item()))
