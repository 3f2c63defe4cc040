"""What the plugin does on the client: Blocks for File > Open, the first picture, and legends."""
from __future__ import annotations

import sys
from typing import Any

import numpy as np
from paraview.modules.vtkRemotingCore import vtkProcessModule
from paraview.modules.vtkRemotingServerManager import (vtkSMPropertyHelper, vtkSMProxyIterator,
                                                       vtkSMProxyManager, vtkSMTrace)
from paraview.modules.vtkRemotingViews import vtkSMTransferFunctionManager
from vtkmodules.util.numpy_support import vtk_to_numpy

from .._from_vtk import encode_array
from .._library import Job
from ._faults import color_result, show_through_skin

_MOST = 256  # categories that a legend has room for


def _is_our_reader(proxy: Any) -> bool:
    return proxy is not None and proxy.GetProperty("FirstPicture") is not None


def _is_loading(proxy: Any) -> bool:
    return bool(proxy.GetSessionProxyManager().GetInLoadXMLState())


def _elements(proxy: Any, name: str) -> list[Any]:
    property = proxy.GetProperty(name)
    return [property.GetElement(i) for i in range(property.GetNumberOfElements())]


def _set_elements(proxy: Any, name: str, values: list[Any]) -> None:
    property = proxy.GetProperty(name)
    property.SetNumberOfElements(len(values))
    for i, value in enumerate(values):
        property.SetElement(i, value)


def _registered(session: Any, group: str) -> list[Any]:
    walk, proxies = vtkSMProxyIterator(), []
    walk.SetSessionProxyManager(session)
    walk.SetModeToOneGroup()
    walk.Begin(group)
    while not walk.IsAtEnd():
        proxies.append(walk.GetProxy())
        walk.Next()
    return proxies


def _is_display(proxy: Any) -> bool:
    return all(map(proxy.GetProperty, ("LookupTable", "ColorArrayName", "Input")))


def _table_of(representation: Any) -> Any:
    return vtkSMPropertyHelper(representation, "LookupTable").GetAsProxy()


def _unshared_table(representation: Any, array: str) -> Any:
    """Arrays of one name share a colour map, but each mesh has its own names for the values."""
    session, table = representation.GetSessionProxyManager(), _table_of(representation)
    if not any(other is not representation and _is_display(other) and _table_of(other) is table
               for other in _registered(session, "representations")):
        return table
    table = vtkSMTransferFunctionManager().GetColorTransferFunction(
        f"Separate_{representation.GetGlobalIDAsString()}_{array}", session)
    vtkSMPropertyHelper(representation, "UseSeparateColorMap").Set(1)
    representation.GetProperty("LookupTable").SetProxy(0, table)
    representation.UpdateVTKObjects()
    return table


def _leaves(data: Any) -> list[Any]:
    if data is None or not data.IsA("vtkCompositeDataSet"):
        return [data] if data is not None and data.IsA("vtkDataSet") else []
    found, walk = [], data.NewIterator()
    walk.InitTraversal()
    while not walk.IsDoneWithTraversal():
        found += _leaves(walk.GetCurrentDataObject())
        walk.GoToNextItem()
    return found


def _categories(data: Any, array: str) -> dict[int, tuple[set[str], list[float]]] | None:
    """The names and the colour of each value. None if the array is not ours."""
    job = Job()
    found: dict[int, tuple[set[str], list[float]]] = {}
    wanted = job.call("legend_tables", array=array)
    is_foreign = False
    for leaf in _leaves(data) if wanted else []:
        cells = leaf.GetCellData()
        values = cells.GetArray(array) or leaf.GetPointData().GetArray(array)
        if values is None or values.GetNumberOfComponents() != 1:
            continue
        sources = cells.GetArray("GroupSource") if cells.HasArray(array) else None
        numbers = np.nan_to_num(vtk_to_numpy(values)).astype(np.int64)
        marks = vtk_to_numpy(sources) if sources else np.full(len(numbers), -1)
        pairs = [[value, None if mark < 0 else int(mark)] for mark in np.unique(marks)
                 for value in np.unique(numbers[marks == mark])[:_MOST + 1]]
        tables: list[Any] = list(filter(None, map(leaf.GetFieldData().GetAbstractArray, wanted)))
        entries = job.call("legend", array=array, values=pairs,
                           tables=list(filter(None, map(encode_array, tables))))
        is_foreign = is_foreign or entries is None
        for value, name, color in entries or []:
            found.setdefault(value, (set(), color))[0].add(name)
    return None if is_foreign and not found else found


class _Display:
    """Keeps the legend of a representation named. It needs the data in this process."""

    def __init__(self) -> None:
        self._named: dict[int, dict[int, str]] = {}  # what each colour map was given here
        self._is_busy = False

    def __call__(self, representation: Any, event: str = "") -> None:
        if not self._is_busy and not _is_loading(representation):
            self._is_busy = True
            try:
                self._name_legend(representation)
            finally:
                self._is_busy = False

    def _name_legend(self, representation: Any) -> None:
        array = vtkSMPropertyHelper(representation, "ColorArrayName").GetInputArrayNameToProcess()
        table = _table_of(representation)
        source = vtkSMPropertyHelper(representation, "Input")
        algorithm = source.GetAsProxy() and source.GetAsProxy().GetClientSideObject()
        if not array or table is None or algorithm is None:
            return
        found = _categories(algorithm.GetOutputDataObject(source.GetOutputPort()), array)
        names = {value: " / ".join(sorted(entry[0])) for value, entry in (found or {}).items()}
        if not found or len(found) > _MOST or (
                names.items() <= self._named.get(table.GetGlobalID(), {}).items()):
            return
        texts = _elements(table, "Annotations")
        if any(dict(zip(texts[::2], texts[1::2])).get(str(value), name) != name
               for value, name in names.items()):
            table = _unshared_table(representation, array)
        named = self._named.setdefault(table.GetGlobalID(), {})
        texts, colors = _elements(table, "Annotations"), _elements(table, "IndexedColors")
        # What the map has for a name already may be the user's choice.
        entries = {int(value): (text, colors[3 * i:3 * i + 3])
                   for i, (value, text) in enumerate(zip(texts[::2], texts[1::2]))
                   if value.lstrip("-").isdigit() and len(colors) >= 3 * i + 3
                   and (int(value) in named or names.get(int(value), text) == text)}
        entries.update({value: (name, found[value][1]) for value, name in names.items()
                        if value not in entries or named.get(value, name) != name})
        named.update(names)
        _set_elements(table, "Annotations", [part for value in sorted(entries)
                                             for part in (str(value), entries[value][0])])
        _set_elements(table, "IndexedColors", [channel for value in sorted(entries)
                                               for channel in entries[value][1]])
        _set_elements(table, "IndexedLookup", [1])
        table.UpdateVTKObjects()


def _set_first_picture(representation: Any, reader: Any) -> None:
    reader.UpdatePropertyInformation(reader.GetProperty("FirstPicture"))
    if len(words := _elements(reader, "FirstPicture")) < 2:
        return
    vtkSMPropertyHelper(representation, "ColorArrayName").SetInputArrayToProcess(
        int(words[0] == "CELLS"), words[1] or "")
    if words[2:] and representation.GetProperty("BlockSelectors"):
        hierarchy = reader.GetDataInformation().GetHierarchy()
        if representation.GetProperty("Assembly"):
            _set_elements(representation, "Assembly", ["Hierarchy"])
        _set_elements(representation, "BlockSelectors", [
            hierarchy.GetNodePath(node) for block, node
            in enumerate(hierarchy.GetChildNodes(0, False)) if str(block) not in words[2:]])
    representation.UpdateVTKObjects()


def _watch_display(representation: Any) -> None:
    source = vtkSMPropertyHelper(representation, "Input").GetAsProxy()
    if _is_our_reader(source) and not _is_loading(representation):
        _set_first_picture(representation, source)
    if not _is_loading(representation):
        color_result(representation)
        show_through_skin(representation)
    representation.AddObserver("UpdateDataEvent", show_through_skin)
    display = _Display()
    representation.AddObserver("UpdateDataEvent", display)
    representation.GetProperty("LookupTable").AddObserver(
        "ModifiedEvent", lambda property, event: display(property.GetParent()))
    display(representation)


class _Refresher:
    """ParaView asks for a reader's times and lists again only when its file name changes."""

    def __init__(self) -> None:
        self._is_busy = False

    def __call__(self, reader: Any, event: str) -> None:
        is_tracing = vtkSMTrace.GetActiveTracer() is not None
        if is_tracing == (event == "UpdateDataEvent") and not self._is_busy:
            self._is_busy = True
            reader.UpdatePipelineInformation()
            self._is_busy = False


def _watch_reader(reader: Any, is_from_script: bool) -> None:
    refresher = _Refresher()
    reader.AddObserver("UpdateEvent", refresher)
    reader.AddObserver("UpdateDataEvent", refresher)
    # The widget of the groups watches their property, but not its domain.
    reader.GetProperty("Groups").AddObserver("DomainModifiedEvent", lambda property, event: (
        property.InvokeEvent("UncheckedPropertyModifiedEvent")))
    if not is_from_script and not _is_loading(reader):
        # Left unchecked, this is as if chosen in the panel, so Apply records it in a trace.
        reader.GetProperty("OutputType").SetUncheckedElement(0, "Blocks")


def _choose_tree(selectors: Any, event: str = "") -> None:
    """Has Extract Block look for its selectors among the groups, or else among the blocks."""
    extract = selectors.GetParent()
    given = vtkSMPropertyHelper(extract, "Input")
    if not _is_our_reader(reader := given.GetAsProxy()) or _is_loading(extract):
        return
    if not reader.GetDataInformation().GetNumberOfDataSets():
        reader.UpdatePipeline()
    data = reader.GetDataInformation()
    for name, tree in [("Assembly", data.GetDataAssembly()), ("Hierarchy", data.GetHierarchy())]:
        if tree and all(tree.SelectNodes([path]) for path in _elements(extract, "Selectors")):
            _set_elements(extract, "Assembly", [name])
            extract.UpdateVTKObjects()
            return


class _Watcher:
    def __init__(self) -> None:
        self._seen: set[tuple[str, int]] = set()

    def __call__(self, manager: Any, event: str) -> None:
        """Python is not told which proxy was registered, so this looks for new ones."""
        is_from_script = sys._getframe().f_back is not None
        session = manager.GetActiveSessionProxyManager()
        for group in ("sources", "representations") if session is not None else ():
            for proxy in self._fresh(session, group):
                if _is_our_reader(proxy):
                    _watch_reader(proxy, is_from_script)
                elif proxy.GetXMLName() == "ExtractBlock":
                    proxy.GetProperty("Selectors").AddObserver("ModifiedEvent", _choose_tree)
                    _choose_tree(proxy.GetProperty("Selectors"))
                elif _is_display(proxy):
                    _watch_display(proxy)

    def _fresh(self, session: Any, group: str) -> list[Any]:
        fresh = []
        for proxy in _registered(session, group):
            key = (proxy.GetAddressAsString("vtkObject"), proxy.GetGlobalID())
            if key not in self._seen:
                self._seen.add(key)
                fresh.append(proxy)
        return fresh


def watch() -> None:
    if vtkProcessModule.GetProcessType() in (vtkProcessModule.PROCESS_CLIENT,
                                             vtkProcessModule.PROCESS_BATCH):
        vtkSMProxyManager.GetProxyManager().AddObserver("RegisterEvent", _Watcher())
