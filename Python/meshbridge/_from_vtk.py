"""Describes any VTK data to Core, which copies it."""
from __future__ import annotations

from typing import Any

import numpy as np
from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkAppendFilter

from ._library import Json
from ._to_vtk import conventions


def _text(value: str | bytes | None) -> str:
    """VTK gives bytes for what is not UTF-8."""
    return value.decode("cp1252", "replace") if isinstance(value, bytes) else value or ""


def _numbers(array: Any) -> Any:
    is_bits = array.GetDataType() == core.VTK_BIT
    if is_bits or not array.HasStandardMemoryLayout():
        plain = core.vtkDataArray.CreateDataArray(
            core.VTK_UNSIGNED_CHAR if is_bits else array.GetDataType())
        plain.DeepCopy(array)
        array = plain
    return np.asarray(vtk_to_numpy(array))


def encode_array(array: Any) -> Json | None:
    """None for an array of neither numbers nor text."""
    if array.IsA("vtkDataArray"):
        values = _numbers(array)
    elif array.IsA("vtkStringArray"):
        values = {"strings": [_text(array.GetValue(i)) for i in range(array.GetNumberOfValues())]}
    else:
        return None
    return {"name": _text(array.GetName()), "components": array.GetNumberOfComponents(),
            "values": values}


def _unstructured(data: Any) -> Any:
    if data.IsA("vtkUnstructuredGrid"):
        return data
    bare = data.NewInstance()
    bare.CopyStructure(data)
    bare.GetPointData().Initialize()
    bare.GetCellData().Initialize()
    append = vtkAppendFilter()
    append.SetInputData(bare)
    if not data.IsA("vtkPointSet"):
        append.SetOutputPointsPrecision(append.DOUBLE_PRECISION)
    append.Update()
    return append.GetOutput()


def _faces(grid: Any, types: Any) -> Json:
    starts, ids = np.full(len(types), -1), core.vtkIdList()
    stream: list[int] = []
    for cell in np.flatnonzero(types == model.VTK_POLYHEDRON):
        grid.GetFaceStream(cell, ids)
        starts[cell] = len(stream) if ids.GetNumberOfIds() else -1
        stream += map(ids.GetId, range(ids.GetNumberOfIds()))
    return {"face_starts": starts, "face_stream": np.array(stream, np.int64)} if stream else {}


def _cell_types(grid: Any) -> Any:
    # Until VTK 9.6 gave that job to another method, GetCellTypes listed the distinct types.
    is_renamed = hasattr(grid, "GetDistinctCellTypes")
    return _numbers(grid.GetCellTypes() if is_renamed else grid.GetCellTypesArray())


def _geometry(data: Any) -> Json:
    grid = _unstructured(data)
    points = _numbers(grid.GetPoints().GetData()) if grid.GetNumberOfPoints() else np.zeros((0, 3))
    if not grid.GetNumberOfCells():
        return {"points": points, "types": np.zeros(0, np.uint8),
                "offsets": np.zeros(1, np.int32), "connectivity": np.zeros(0, np.int32)}
    types = _cell_types(grid)
    return {"points": points, "types": types,
            "offsets": _numbers(grid.GetCells().GetOffsetsArray()),
            "connectivity": _numbers(grid.GetCells().GetConnectivityArray()), **_faces(grid, types)}


def _owners(data: Any) -> dict[int, str]:
    """Only the top level of its assembly tells which input of Group Datasets a block came from."""
    assembly = data.GetDataAssembly() if data.IsA("vtkPartitionedDataSetCollection") else None
    if assembly is None or assembly.GetRootNodeName() == "MeshBridge":
        return {}
    return {block: _text(assembly.GetAttributeOrDefault(node, "label", assembly.GetNodeName(node)))
            for node in assembly.GetChildNodes(0, False)
            for block in assembly.GetDataSetIndices(node)}


def _children(data: Any) -> list[tuple[Any, str | None]]:
    walk = data.NewIterator()
    walk.SkipEmptyNodesOff()
    if walk.IsA("vtkDataObjectTreeIterator"):
        walk.VisitOnlyLeavesOff()
        walk.TraverseSubTreeOff()
    children = []
    walk.InitTraversal()
    while not walk.IsDoneWithTraversal():
        name = walk.GetCurrentMetaData().Get(data.NAME()) if walk.HasCurrentMetaData() else None
        children.append((walk.GetCurrentDataObject(), None if name is None else _text(name)))
        walk.GoToNextItem()
    return children


class _Walker:
    def __init__(self) -> None:
        self.blocks: list[Json] = []
        self.shared: list[Json] = []
        self.losses: list[list[str]] = []
        self._places: dict[str, int] = {}

    def fields(self, data: Any, tuples: int | None = None, only: int | None = None) -> list[Json]:
        fields = []
        for i in range(data.GetNumberOfArrays()) if only is None else [only]:
            array = data.GetAbstractArray(i)
            field, loss = encode_array(array), None
            if field is None:
                loss = "arrays of neither numbers nor text dropped"
            elif tuples is not None and array.GetNumberOfTuples() != tuples:
                loss = "arrays dropped because their length does not fit the mesh"
            else:
                fields.append(field)
                if array.HasAComponentName():
                    loss = "arrays saved without the names of their components"
            if loss:
                self.losses.append([loss, _text(array.GetName())])
        return fields

    def walk(self, data: Any, name: str, owner: str, depth: int) -> None:
        if data is None or not data.IsA("vtkCompositeDataSet") or data.IsA("vtkPartitionedDataSet"):
            shown = name if name or depth == 0 else f"Block {len(self.blocks)}"
            self.blocks.append({"name": shown, "owner": owner,
                                "data_sets": self._pieces(data, shown)})
            return
        owners = _owners(data)
        for place, (child, own) in enumerate(_children(data)):
            self.walk(child, name if own is None else own,
                      owners.get(place, "") if depth == 0 else owner or name, depth + 1)

    def _pieces(self, data: Any, name: str) -> list[Json]:
        if data is None:
            return []
        if data.IsA("vtkPartitionedDataSet"):
            return [piece for i in range(data.GetNumberOfPartitions())
                    for piece in self._pieces(data.GetPartitionAsDataObject(i), name)]
        if not data.IsA("vtkDataSet"):
            self.losses.append(["blocks dropped because they are not meshes", name])
            return []
        attributes = {"degrees_array": data.GetCellData().GetHigherOrderDegrees(),
                      "point_ids_array": data.GetPointData().GetGlobalIds()}
        return [{**_geometry(data), "field_data": self._share(data.GetFieldData()),
                 "point_data": self.fields(data.GetPointData(), data.GetNumberOfPoints()),
                 "cell_data": self.fields(data.GetCellData(), data.GetNumberOfCells()),
                 **{key: _text(array.GetName()) for key, array in attributes.items()
                    if array is not None}}]

    def _share(self, data: Any) -> list[int]:
        """The places of the arrays in the list that all data sets refer to."""
        places = []
        for i in range(data.GetNumberOfArrays()):
            address = data.GetAbstractArray(i).GetAddressAsString("vtkObject")
            if address not in self._places:
                fields = self.fields(data, only=i)
                self._places[address] = len(self.shared) if fields else -1
                self.shared += fields
            places.append(self._places[address])
        return [place for place in places if place >= 0]


def encode_data(data: Any) -> Json:
    """The request that has Core gather a data set or composite data."""
    walker = _Walker()
    walker.walk(data, "", "", 0)
    is_composite = data is not None and data.IsA("vtkCompositeDataSet")
    return {"root": walker.fields(data.GetFieldData()) if is_composite else [],
            "blocks": walker.blocks, "shared": walker.shared, "losses": walker.losses,
            **conventions()}


def time_of(data: Any) -> float | None:
    key, information = model.vtkDataObject.DATA_TIME_STEP(), data.GetInformation()
    return information.Get(key) if information.Has(key) else None
