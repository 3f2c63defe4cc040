"""The base of the readers."""
from __future__ import annotations

from typing import Any

from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._library import Json, encode_path
from .._options import declared
from .._to_vtk import ShownMesh, conventions
from ._algorithm import Algorithm

# ParaView's word for each list, and Core's.
_LISTS = {"Point": "PointArrays", "Cell": "CellArrays", "Group": "Groups",
          "Dimension": "Dimensions"}


def _fill(array: Any, words: list[str]) -> Any:
    array.Reset()
    for word in words:
        array.InsertNextValue(word)
    return array


class Reader(Algorithm):
    format = ""

    def __init__(self) -> None:
        super().__init__(declared()["reader"] + declared()["reading"][self.format], 0, 1)
        self.job.call("create_session", format=self.format, **conventions())
        self.has_failed = False
        self._paths: list[str] = []
        self._opened: list[str] = []
        self._ticks: dict[str, list[Any]] = {}  # the changes that Core has not seen yet
        self._reloads = False
        self._description = self.job.call("describe_session")
        self._mesh: ShownMesh | None = None
        self._group_names, self._first_picture = vtkStringArray(), vtkStringArray()

    def AddFileName(self, name: str | None) -> None:
        self._paths += [encode_path(name)] if name else []
        self.Modified()

    def RemoveAllFileNames(self) -> None:
        self._paths = []
        self.Modified()

    def CanReadFile(self, name: str) -> int:
        try:
            return int(self.job.call("can_read", format=self.format, paths=[encode_path(name)]))
        except Exception:  # ParaView would take an exception for a yes
            return 0

    def Reload(self) -> None:
        self._reloads = True
        self.Modified()

    def GetFirstPicture(self) -> Any:
        return self._first_picture

    def GetGroupNames(self) -> Any:
        return _fill(self._group_names, [name for name, _ in self._description["Groups"]])

    def AddGroup(self, name: str | None) -> None:
        self.tick("Groups", [name or "", True])

    def entries(self, which: str) -> dict[str, bool]:
        return dict(self._description[which])

    def tick(self, which: str, change: list[Any] | None) -> None:
        self._ticks.setdefault(which, []).append(change)
        self.Modified()

    def _open(self) -> None:
        ticks, self._ticks = self._ticks, {}
        reloads, self._reloads = self._reloads, False
        if self.job.call("update_session", paths=self._paths, options=self.values, ticks=ticks,
                         reloads=reloads) and (self._paths or self._opened):
            if self._paths != self._opened:
                self.forget_messages()
            self._opened, self._mesh = list(self._paths), None
            self.error, self.job.warnings = "", []
            self.attempt(lambda: self.job.call("open_session", paths=self._paths))
        self._description = self.job.call("describe_session")

    def _read(self, info: Any, output: Any) -> None:
        pieces = max(info.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()), 1)
        demand: Json = {"piece": info.Get(Pipeline.UPDATE_PIECE_NUMBER()) if pieces > 1 else 0,
                        "pieces": pieces,
                        "ghost_levels": info.Get(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS())}
        if info.Has(Pipeline.UPDATE_TIME_STEP()):
            demand["time"] = info.Get(Pipeline.UPDATE_TIME_STEP())
        if not 0 <= demand["piece"] < pieces:
            return
        frame = self.job.call("read_session", paths=self._paths, **demand, **conventions())
        mesh = ShownMesh(frame["mesh"]) if "mesh" in frame else self._mesh
        assert mesh is not None
        mesh.show(frame, output)
        self._mesh = mesh if frame["is_mesh_kept"] else None
        _fill(self._first_picture, frame["color"] + list(map(str, frame["hidden_blocks"])))

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        kind = (model.vtkPartitionedDataSetCollection if self.values.get("OutputType") == "Blocks"
                else model.vtkUnstructuredGrid)
        if kind.GetData(outputs) is None:
            outputs.GetInformationObject(0).Set(model.vtkDataObject.DATA_OBJECT(), kind())
        return 1

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        self.attempt(self._open)
        info, times = outputs.GetInformationObject(0), self._description["times"]
        info.Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)
        info.Remove(Pipeline.TIME_STEPS())
        info.Remove(Pipeline.TIME_RANGE())
        if times:
            info.Set(Pipeline.TIME_STEPS(), times, len(times))
            info.Set(Pipeline.TIME_RANGE(), [times[0], times[-1]], 2)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = model.vtkDataObject.GetData(outputs)
        self.has_failed = not self.attempt(self._open) or not self._description["is_open"]
        if not self._paths:
            self.error = "no file name was given"
        if not self.has_failed:
            self.error = ""
            self.has_failed = not self.attempt(
                lambda: self._read(outputs.GetInformationObject(0), output))
        if self.has_failed:
            output.Initialize()
            if output.IsA("vtkPartitionedDataSetCollection"):
                output.SetPartition(0, 0, model.vtkUnstructuredGrid())
        self.show_messages()
        return 1


def _add_accessors(word: str, which: str) -> None:
    """Those that ParaView expects of a list of names to tick."""
    accessors: dict[str, Any] = {
        f"GetNumberOf{word}Arrays": lambda self: len(self._description[which]),
        f"Get{word}ArrayName": lambda self, index: self._description[which][index][0],
        f"Get{word}ArrayStatus": lambda self, name: int(self.entries(which).get(name, False)),
        f"Set{word}ArrayStatus": lambda self, name, on: self.tick(which, [name or "", bool(on)]),
        f"Reset{word}Arrays": lambda self: self.tick(which, None)}
    for name, method in accessors.items():
        setattr(Reader, name, method)


for _word, _which in _LISTS.items():
    _add_accessors(_word, _which)
