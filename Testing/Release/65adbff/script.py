"""A user's script for release 65adbff, which uses every proxy, property, array and flag of it.

`pvpython script.py FOLDER` works in the folder, and leaves what it saw in seen-*.json there. The
.json files beside the script hold what it saw with that release.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

Record = dict[str, Any]
HERE = Path(__file__).resolve().parent
FORMATS = ["MSH", "H5M", "JMesh", "MIR", "MIXD"]
OWN_ARRAYS = {"temperature", "velocity", "count", "stress", "zone", "load", "u"}

# Each line is done once with properties and once with flags.
READS: list[tuple[str, Record]] = [
    ("groups-41.msh", {"UnsharePoints": True}),
    ("groups-22.msh", {"FixInvertedCells": True}),
    ("time.msh", {"DataFiles": ["more.data.msh"]}),
    ("part_1.msh", {"ReadAllPartitions": False}),
    ("dagmc.h5m", {"HideGraveyard": True}),
    ("shapes.jmsh", {"Resolution": 6, "EvaluateCSG": False}),
    ("columns.jmsh", {"NodeCoordinateColumns": 3, "SurfaceIndexColumns": 3,
                      "ElementIndexColumns": 4}),
    ("groups-plain.bmsh", {"BinaryLayout": "LittleEndian"}),
    ("groups-plain.mir", {"MergePoints": False}),
    ("groups-slab.minf", {"SpaceTimeLevel": "Upper", "ByteOrder": "BigEndian"}),
    ("time.minf", {"DegreesOfFreedom": 3, "FieldNames": "a:2,b", "ElementType": "Triangle",
                   "SpaceDimensions": 2}),
    ("time.minf", {"TimeStepSize": 0.25, "StartTime": 7.0, "DropRepeatedRecords": False,
                   "DataFiles": ["time.data", "time.data"]}),
    ("time.minf", {"TimesFile": "times.txt"}),
    ("time.mien", {"MinfFile": "partitions.minf", "MienFile": "partitions.mien",
                   "MxyzFile": "partitions.mxyz", "MrngFile": "partitions.mrng",
                   "MprmFile": "partitions.mprm.00002", "DegreesOfFreedom": 1}),
    ("groups-slab.minf", {"MmatFile": "groups-plain.mmat"})]
SAVES: list[tuple[str, str, Record]] = [
    ("groups-plain.jmsh", f"a.{ending}", {})
    for ending in ("msh", "h5m", "jmsh", "bmsh", "mir", "minf")]
SAVES += [
    ("time.msh", "b.msh", {"FormatVersion": "2.2", "Binary": True, "WriteAllTimeSteps": True}),
    ("groups-plain.jmsh", "c.msh", {"GroupArray": "zone"}),
    ("groups-plain.jmsh", "b.jmsh", {"Strict": True, "ArrayEncoding": "Compressed",
                                     "Compression": "gzip"}),
    ("groups-plain.jmsh", "b.h5m", {"CompressionLevel": 9}),
    ("groups-plain.jmsh", "b.mir", {"CompressionLevel": 0}),
    ("time.msh", "b.minf", {"WriteAllTimeSteps": True, "SpaceTime": True, "NeighborCodes": True}),
    ("time.msh", "plain/c.minf", {"PlainNames": True})]
COMPARISONS: list[tuple[str, Record]] = [
    ("groups-41.msh", {}), ("groups-plain.minf", {}),
    ("groups-plain.minf", {"Tolerance": 0.001, "FieldTolerance": 0.5, "CompareGroups": False,
                           "CompareFields": False})]


def digest(values: Any) -> str:
    """The type and shape of an array, and its values in order: in full, or as a checksum."""
    values = np.asarray(values)
    kind = "text" if values.dtype.kind == "U" else str(values.dtype)
    if values.dtype.kind == "f":
        values = np.round(values.astype(float), 9) + 0.0
    text = " ".join(map(str, values.ravel().tolist()))
    shown = text if len(text) < 80 else f"crc {zlib.crc32(text.encode()):08x}"
    return f"{kind} {'x'.join(map(str, values.shape))}: {shown}"


def arrays_of(data: Any) -> Record:
    record: Record = {}
    for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays())):
        values = (vtk_to_numpy(array) if array.IsNumeric()
                  else [array.GetValue(i) for i in range(array.GetNumberOfValues())])
        # One of these may grow, and the other is a hash that only MeshBridge reads.
        record[array.GetName()] = (
            dict.fromkeys(values, True) if array.GetName() == "FormatArrays"
            else True if array.GetName() == "GroupSource" else digest(values))
    return record


def grid_record(grid: Any) -> Record:
    cells = range(grid.GetNumberOfCells())
    nodes = [grid.GetCell(cell).GetPointId(i) for cell in cells
             for i in range(grid.GetCell(cell).GetNumberOfPoints())]
    return {"points": digest([grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())]),
            "types": digest([grid.GetCellType(cell) for cell in cells]), "nodes": digest(nodes),
            "point data": arrays_of(grid.GetPointData()),
            "cell data": arrays_of(grid.GetCellData()),
            "field data": arrays_of(grid.GetFieldData())}


def piece_record(grid: Any) -> Record:
    """Without the points that its cells do not use, of which that release gave it a share."""
    used, nodes = np.unique(vtk_to_numpy(grid.GetCells().GetConnectivityArray()),
                            return_inverse=True)
    data = grid.GetPointData()
    return {**grid_record(grid), "nodes": digest(nodes),
            "points": digest([grid.GetPoint(i) for i in used]),
            "point data": {array.GetName(): digest(vtk_to_numpy(array)[used])
                           for array in map(data.GetArray, range(data.GetNumberOfArrays()))}}


def output_of(source: Any, port: int = 0) -> Any:
    return source.GetClientSideObject().GetOutputDataObject(port)


def message(proxy: Any, name: str) -> str:
    proxy.UpdatePropertyInformation()
    return proxy.SMProxy.GetProperty(name).GetElement(0) or ""


def reader_record(reader: Any) -> Record:
    """What a reader gives at its last time."""
    reader.UpdatePipelineInformation()
    times = np.atleast_1d(reader.TimestepValues[:]).tolist()
    reader.UpdatePipeline(*times[-1:])
    return {"error": message(reader, "LastError"), "times": times,
            "groups": list(reader.Groups.Available), **grid_record(output_of(reader))}


def open_with(name: Any, properties: Record) -> Any:
    reader = simple.OpenDataFile(name)
    for key, value in properties.items():
        setattr(reader, key, value)
    return reader


def command(*arguments: Any) -> subprocess.CompletedProcess[str]:
    plain = {key: value for key, value in os.environ.items()
             if not key.startswith(("OMPI_", "PMIX_", "ORTE_"))}
    return subprocess.run(["meshbridge", *map(str, arguments)], capture_output=True, text=True,
                          env=plain)


def flags_of(properties: Record) -> list[str]:
    flags = []
    for name, value in properties.items():
        flag = re.sub("(?<=[a-z])(?=[A-Z])", "-", name).lower()
        if isinstance(value, bool):
            flags.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            flags += [f"--{flag}={one}" for one in (value if isinstance(value, list) else [value])]
    return flags


def info(*arguments: Any) -> Record:
    result = command("info", "--json", *arguments)
    record: Record = json.loads(result.stdout or "{}")
    record["fields"] = {
        "{association} {name}".format(**field): "{components} {type}".format(**field)
        for field in record.get("fields", [])}
    return {"code": result.returncode, **record}


def see_files() -> Record:
    record: Record = {}
    for path in sorted((HERE / "files").iterdir()):
        name = path.name
        if path.suffix == ".vtu":
            # Groups come out of a .vtu only through a save.
            command("convert", name, f"{name}.jmsh")
            record[name] = {**info(name), "saved": saved_record(f"{name}.jmsh")}
        elif name != "more.data.msh" and re.search(r"\.(.?msh|h5m|mir|minf)$", name):
            reader = simple.OpenDataFile(name)
            record[name] = reader_record(reader)
            if not message(reader, "LastWarnings"):
                record[name]["silent"] = True
    return record


def property_record(prop: Any) -> Record:
    count = prop.GetNumberOfElements() if hasattr(prop, "GetNumberOfElements") else 0
    choices = prop.FindDomain("vtkSMStringListDomain")
    return {"kind": prop.GetClassName(), "default": [prop.GetElement(i) for i in range(count)],
            "choices": {choices.GetString(i): True
                        for i in range(choices.GetNumberOfStrings() if choices else 0)}}


def see_proxies() -> Record:
    record: Record = {}
    for group, name in [*[("sources", f"{name}Reader") for name in FORMATS],
                        *[("writers", f"{name}Writer") for name in FORMATS],
                        ("filters", "CompareMeshes")]:
        proxy = servermanager.ProxyManager().NewProxy(group, name)
        properties = servermanager.PropertyIterator(proxy)
        record[name] = {"in paraview.simple": hasattr(simple, name),
                        "class": proxy.GetVTKClassName(),
                        **{properties.GetKey(): property_record(prop) for prop in properties}}
    return record


def see_reads() -> Record:
    record: Record = {}
    for name, properties in READS:
        record[" ".join([name, *properties])] = {
            "script": reader_record(open_with(name, properties)),
            "command": info(*flags_of(properties), "--", name)}
    choice = {"Groups": ["steel", "floor", "anchors"], "Dimensions": ["0D", "3D"],
              "PointArrays": ["velocity"], "CellArrays": ["stress"]}
    for name in ("groups-41.msh", "groups-plain.h5m", "groups-plain.jmsh", "groups-plain.mir"):
        record[f"{name} in part"] = {
            "script": reader_record(open_with(name, choice)),
            "command": info("--group", "steel", "--group", "floor", "--dimension", 3, name)}
    record["step"] = info("--step", 2, "time.msh")
    record["series"] = reader_record(simple.OpenDataFile(["groups-41.msh", "groups-22.msh"]))
    reader = simple.MSHReader(FileName="partitions.msh")
    reader.SMProxy.InvokeCommand("Reload")
    reader.GetClientSideObject().UpdatePiece(1, 2, 0)
    record["piece"] = piece_record(output_of(reader))
    return record


def saved_record(name: str) -> Record:
    """Of a file that this build has saved, the mesh, the groups and the user's own arrays."""
    record = reader_record(simple.OpenDataFile(name))
    for place in ("point data", "cell data", "field data"):
        record[place] = {key: value for key, value in record[place].items()
                         if key in OWN_ARRAYS | {"GroupId", "GroupSet", "PointGroupSet"}}
    return record


def see_saves() -> Record:
    record: Record = {}
    for source, target, properties in SAVES:
        for way in ("script", "command"):
            path = Path(way) / target
            path.parent.mkdir(parents=True, exist_ok=True)
            if way == "script":
                simple.SaveData(str(path), simple.OpenDataFile(source), **properties)
            else:
                command("convert", *flags_of(properties), source, path)
            saved = path.with_name("minf") if "PlainNames" in properties else path
            record[f"{target} by {way}"] = saved_record(str(saved))
    writer = simple.CreateWriter("refused.minf", simple.OpenDataFile("groups-41.msh"), Strict=1)
    writer.UpdatePipeline()
    record["refused"] = [message(writer, "LastError") != "", Path("refused.minf").exists(),
                         command("convert", "--strict", "groups-41.msh", "refused.minf").returncode]
    return record


def see_comparisons() -> Record:
    record: Record = {"version": command("--version").stdout.split()[0]}
    for name, properties in COMPARISONS:
        result = simple.CompareMeshes(Input=simple.OpenDataFile(name), **properties,
                                      Reference=simple.OpenDataFile("groups-22.msh"))
        result.UpdatePipeline()
        record[" ".join([name, *properties])] = {
            "mesh": grid_record(output_of(result)), "missing": grid_record(output_of(result, 1)),
            "columns": dict.fromkeys(arrays_of(output_of(result, 2).GetRowData()), True),
            "code": command("diff", *flags_of(properties), name, "groups-22.msh").returncode}
    return record


def see_state() -> Record:
    state = Path("state.pvsm")
    state.write_text((HERE / state).read_text().replace('"/files/', f'"{Path.cwd()}/'))
    simple.LoadState(str(state))
    record = {name: reader_record(source) for (name, _), source in simple.GetSources().items()
              if name != "comparison"}
    comparison = simple.FindSource("comparison")
    comparison.UpdatePipeline()
    [display] = [one for one in simple.GetRepresentations().values() if hasattr(one, "Input")]
    return {**record, "comparison": grid_record(output_of(comparison)),
            "legend": {"names": list(display.LookupTable.Annotations)}}


def as_lines(record: Record) -> str:
    """JSON with a line for each part of each entry."""
    def entry(value: Any) -> str:
        if not isinstance(value, dict):
            return json.dumps(value)
        return "{\n" + ",\n".join(f"  {json.dumps(key)}: {json.dumps(part)}"
                                  for key, part in value.items()) + "}"
    return "{" + ",\n".join(f"{json.dumps(key)}: {entry(record[key])}" for key in record) + "}\n"


if __name__ == "__main__":
    shutil.copytree(HERE / "files", sys.argv[1], dirs_exist_ok=True)
    os.chdir(sys.argv[1])
    for see in (see_state, see_proxies, see_files, see_reads, see_saves, see_comparisons):
        Path(f"seen-{see.__name__.removeprefix('see_')}.json").write_text(as_lines(see()))
