"""The base of the writers."""
from __future__ import annotations

from typing import Any

from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._from_vtk import time_of
from .._library import Error, Json, encode_path
from .._options import declared
from ._algorithm import Algorithm, has_failed_input, on_any_rank, producers, ranks


def _is_blank_reader(algorithm: Any) -> bool:
    data = algorithm.GetOutputDataObject(0)
    return algorithm.GetClassName().endswith("Reader") and (
        data is None or data.GetNumberOfElements(vtkDataObject.POINT) == 0)


class Writer(Algorithm):
    format = ""

    def __init__(self) -> None:
        super().__init__(declared()["writing"][self.format], 1, 0)
        self._path = ""
        self._times: list[float] = []
        self._steps: list[int] = []  # to write, one on each turn; none for the one that is shown
        self._turn = 0

    def SetFileName(self, name: str | None) -> None:
        self._path = name or ""
        self.Modified()

    def Write(self) -> int:
        self.Modified()
        self.Update()
        return int(not self.error)

    def _request(self) -> Json:
        return {"format": self.format, "paths": [encode_path(self._path)], "options": self.values}

    def _plan(self) -> None:
        self._steps = self.job.call("steps_to_save", steps=len(self._times), **self._request())

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        info = inputs[0].GetInformationObject(0)
        if self._turn == 0:
            self.forget_messages()
            self._times, self._steps = list(info.Get(Pipeline.TIME_STEPS()) or []), []
            self.attempt(self._plan)
        if self._steps:
            info.Set(Pipeline.UPDATE_TIME_STEP(), self._times[self._steps[self._turn]])
        info.Set(Pipeline.UPDATE_PIECE_NUMBER(), ranks()[0])
        info.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), ranks()[1])
        info.Set(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS(), 0)
        return 1

    def _save(self, data: Any, is_last: bool) -> None:
        is_unread = has_failed_input(self)
        if (gathered := self.gather(data, **self._request())) is None:
            return
        if is_unread or not gathered["points"] and any(map(_is_blank_reader, producers(self))):
            raise Error(f"{self._path}: nothing was saved, because the input could not be read")
        time = self._times[self._steps[self._turn]] if self._steps else time_of(data)
        self.job.call("save", is_first=self._turn == 0, is_last=is_last, **self._request(),
                      unsaved_of=0 if self._steps else len(self._times),
                      **({"time": time} if self._times and time is not None else {}))

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        data, is_last = vtkDataObject.GetData(inputs[0]), self._turn + 1 >= len(self._steps)
        failed = on_any_rank(bool(self.error)
                             or not self.attempt(lambda: self._save(data, is_last)))
        if failed or is_last:
            self._turn = 0
            request.Remove(Pipeline.CONTINUE_EXECUTING())
            self.job.call("abandon")
            self.show_messages()
        else:
            self._turn += 1
            request.Set(Pipeline.CONTINUE_EXECUTING(), 1)
        return 1
