"""VTK objects that adopt Core's arrays. Whatever differs between versions of VTK is detected."""
from __future__ import annotations

import functools
from typing import Any

from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import get_vtk_array_type

from ._library import Json, Memory

_IDS = ("GlobalPointIds", "GlobalCellIds")


@functools.cache
def conventions() -> Json:
    """What Core must know of this VTK."""
    wedge = model.vtkWedge()
    for node in range(6):
        wedge.GetPointIds().SetId(node, node)
    faces = [[wedge.GetFace(face).GetPointId(i) for i in range(3)] for face in range(5)]
    [base] = [face for face in faces if sum(face) == 3]
    return {"mirrored_wedges": base[1] == (base[0] + 1) % 3,
            "splits_faces": hasattr(model.vtkUnstructuredGrid, "SetPolyhedralCells")}


def _adopt(memory: Memory, array: Any, components: int = 1) -> Any:
    array.SetNumberOfComponents(components)
    if memory.size:
        array.SetVoidArray(memory.view(), memory.size, 0)  # VTK will free() it
        memory.disown()
    return array


def _numbers(memory: Memory, components: int = 1) -> Any:
    return _adopt(memory, core.vtkDataArray.CreateDataArray(get_vtk_array_type(memory.dtype)),
                  components)


def _cell_array(offsets: Memory, connectivity: Memory) -> Any:
    kind = core.vtkTypeInt32Array if offsets.dtype.itemsize == 4 else core.vtkTypeInt64Array
    cells = model.vtkCellArray()
    cells.SetData(_adopt(offsets, kind()), _adopt(connectivity, kind()))
    return cells


def add_fields(fields: list[Json], data: Any) -> None:
    for field in fields:
        values = field["values"]
        if not isinstance(values, Memory):
            array = core.vtkStringArray()
            array.SetNumberOfComponents(field["components"])
            for text in values["strings"]:
                array.InsertNextValue(text)
        elif field["name"] in _IDS and values.dtype.name == "int64":
            array = _adopt(values, core.vtkIdTypeArray(), field["components"])
        else:
            array = _numbers(values, field["components"])
        array.SetName(field["name"])
        if field["hidden"]:
            array.GetInformation().Set(core.vtkAbstractArray.GUI_HIDE(), 1)
        data.AddArray(array)


def fill_grid(arrays: Json, grid: Any) -> Any:
    points = core.vtkPoints()
    points.SetData(_numbers(arrays["points"], 3))
    grid.SetPoints(points)
    types = _adopt(arrays["types"], core.vtkUnsignedCharArray())
    cells = _cell_array(arrays["offsets"], arrays["connectivity"])
    if "cell_faces" in arrays:
        grid.SetPolyhedralCells(types, cells,
                                _cell_array(arrays["cell_face_offsets"], arrays["cell_faces"]),
                                _cell_array(arrays["face_offsets"], arrays["face_points"]))
    elif "face_stream" in arrays:
        grid.SetCells(types, cells, _adopt(arrays["face_starts"], core.vtkIdTypeArray()),
                      _adopt(arrays["face_stream"], core.vtkIdTypeArray()))
    elif hasattr(grid, "SetPolyhedralCells"):  # unlike the plain form, these search for none
        grid.SetPolyhedralCells(types, cells, None, None)
    else:
        grid.SetCells(types, cells, None, None)
    add_fields(arrays["point_data"], grid.GetPointData())
    add_fields(arrays["cell_data"], grid.GetCellData())
    add_fields(arrays["field_data"], grid.GetFieldData())
    return grid


class _SelectableNames:
    """Where ASCII letters and digits do not tell two names apart, the later gets a number."""

    def __init__(self) -> None:
        self._given: dict[str, str] = {}
        self._taken = {"dataset"}

    def of(self, name: str) -> str:
        number, given = 1, name
        while name not in self._given:
            valid = (given not in ("", "dataset")
                     and model.vtkDataAssembly.MakeValidNodeName(given))
            if valid and valid not in self._taken:
                self._taken.add(valid)
                self._given[name] = given
            number += 1
            given = f"{name} _{number}"
        return self._given[name]


def _assembly(nodes: list[Json], names: _SelectableNames) -> Any:
    assembly = model.vtkDataAssembly()
    assembly.SetRootNodeName("MeshBridge")
    ids: list[int] = []
    for node in nodes:
        ids.append(assembly.AddNode(assembly.MakeValidNodeName(names.of(node["name"])),
                                    ids[node["parent"]] if node["parent"] >= 0 else 0))
        assembly.SetAttribute(ids[-1], "label", node["name"])
        for block in node["blocks"]:
            assembly.AddDataSetIndex(ids[-1], block)
    return assembly


class ShownMesh:
    """The VTK objects of a reader's mesh, which its time steps share."""

    def __init__(self, mesh: Json) -> None:
        shared, names = model.vtkFieldData(), _SelectableNames()
        add_fields(mesh["field_data"], shared)
        self.assembly = _assembly(mesh["nodes"], names) if mesh["nodes"] else None
        self._names = [names.of(block["name"]) for block in mesh["blocks"]]
        self._grids = [model.vtkUnstructuredGrid() for _ in mesh["blocks"]]
        for block, grid in zip(mesh["blocks"], self._grids):
            grid.GetFieldData().ShallowCopy(shared)
            fill_grid(block["grid"], grid)
            # In blocks they stay inactive: Exodus would take them for its own.
            if self.assembly is None:
                grid.GetPointData().SetActiveGlobalIds(_IDS[0])
                grid.GetCellData().SetActiveGlobalIds(_IDS[1])

    def show(self, frame: Json, output: Any = None) -> Any:
        if self.assembly is None:
            output = self._step(frame, 0, model.vtkUnstructuredGrid() if output is None else output)
        else:
            output = model.vtkPartitionedDataSetCollection() if output is None else output
            output.SetNumberOfPartitionedDataSets(len(self._grids))
            for block, name in enumerate(self._names):
                grid = self._step(frame, block, model.vtkUnstructuredGrid())
                if grid.GetNumberOfPoints() or len(self._grids) == 1:
                    output.SetPartition(block, 0, grid)
                output.GetMetaData(block).Set(model.vtkCompositeDataSet.NAME(), name)
            output.SetDataAssembly(self.assembly)
        if "time" in frame:
            output.GetInformation().Set(model.vtkDataObject.DATA_TIME_STEP(), frame["time"])
        return output

    def _step(self, frame: Json, block: int, grid: Any) -> Any:
        grid.ShallowCopy(self._grids[block])
        for place, data in [("point", grid.GetPointData()), ("cell", grid.GetCellData())]:
            add_fields(frame["steps"][block][place + "_data"], data)
            scalars, vectors = frame[place + "_actives"]
            if scalars:
                data.SetActiveScalars(scalars)
            if vectors:
                data.SetActiveVectors(vectors)
        return grid
