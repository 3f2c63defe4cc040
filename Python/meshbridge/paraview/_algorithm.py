"""What all algorithms share: setters for Core's options, messages, progress and ranks."""
from __future__ import annotations

import functools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from vtkmodules import vtkCommonCore as core
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from .._from_vtk import encode_data
from .._library import Aborted, Error, Job, Json
from .._options import encode_value


def ranks() -> tuple[int, int]:
    """This process's, and how many there are."""
    controller = vtkMultiProcessController.GetGlobalController()
    return (controller.GetLocalProcessId(), controller.GetNumberOfProcesses()) if (
        controller is not None) else (0, 1)


def on_any_rank(holds: bool) -> bool:
    if ranks()[1] == 1:
        return holds
    own, most = numpy_to_vtk(np.array([holds], np.int32), deep=True), core.vtkIntArray()
    vtkMultiProcessController.GetGlobalController().AllReduce(own, most, 0)  # MAX_OP
    return bool(most.GetValue(0))


def producers(algorithm: Any) -> Iterator[Any]:
    for port in range(algorithm.GetNumberOfInputPorts()):
        for connection in range(algorithm.GetNumberOfInputConnections(port)):
            producer = algorithm.GetInputAlgorithm(port, connection)
            yield producer
            yield from producers(producer)


def has_failed_input(algorithm: Any) -> bool:
    """On any rank. All ranks must ask."""
    return on_any_rank(any(producer.GetErrorCode() or getattr(producer, "has_failed", False)
                           for producer in producers(algorithm)))


def add_verdict(name: str, holds: bool, output: Any) -> None:
    """Gives all ranks the verdict of the one that has it."""
    verdict = core.vtkIntArray()
    verdict.SetName(name)
    verdict.InsertNextValue(on_any_rank(holds))
    output.GetFieldData().AddArray(verdict)


class Algorithm(VTKPythonAlgorithmBase):
    def __init__(self, options: list[Json], inputs: int, outputs: int) -> None:
        super().__init__(nInputPorts=inputs, nOutputPorts=outputs, outputType="vtkDataObject")
        self.job = Job()
        self.values: Json = {}
        self.error = ""
        self._shown: set[str] = set()
        self._declared = {option["name"]: option for option in options}

    def __getattr__(self, method: str) -> Callable[..., None]:
        """The setters that the generated XML calls."""
        for verb in ("Set", "Add", "Clear"):
            name = method[len(verb):]
            if method.startswith(verb) and name in self.__dict__.get("_declared", ()):
                return functools.partial(self._change, verb, self._declared[name])
        raise AttributeError(method)

    def _change(self, verb: str, option: Json, value: Any = None) -> None:
        name, value = option["name"], "" if value is None else value
        if verb == "Set":
            new = encode_value(option, value)
        else:
            new = self.values.get(name, []) + encode_value(option, [value] if value else []) if (
                verb == "Add") else []
        if self.values.get(name) != new:
            self.values[name] = new
            self.Modified()

    def GetLastError(self) -> str:
        return self.error

    def GetLastWarnings(self) -> str:
        return "\n".join(self.job.warnings)

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        info.Set(self.INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet")
        info.Append(self.INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet")
        return 1

    def attempt(self, work: Callable[[], Any]) -> bool:
        """Returns whether it worked. An error is kept for show_messages()."""
        self.SetAbortExecute(0)
        self.job.progress = self._report
        try:
            work()
            return True
        except Error as error:
            self.error = str(error)
        except Aborted:
            pass
        finally:
            self.job.progress = lambda fraction: True
        return False

    def _report(self, fraction: float) -> bool:
        self.UpdateProgress(fraction)
        return not self.GetAbortExecute()

    def forget_messages(self) -> None:
        self.error, self.job.warnings = "", []
        self._shown.clear()

    def show_messages(self) -> None:
        window = core.vtkOutputWindow.GetInstance()
        for line in [self.error] if self.error else self.job.warnings:
            if line not in self._shown:
                self._shown.add(line)
                (window.DisplayErrorText if self.error else window.DisplayWarningText)(
                    f"{'ERROR' if self.error else 'Warning'}: MeshBridge: {line}\n")

    def gather(self, data: vtkDataObject, slot: int = 0, **request: Any) -> Json | None:
        """All ranks must call this. Rank 0 gets the whole mesh, and the others None."""
        (rank, count), tag = ranks(), 80417
        controller = vtkMultiProcessController.GetGlobalController()
        self.job.call("gather", slot=slot, **encode_data(data))
        if rank > 0:
            controller.Send(numpy_to_vtk(self.job.call("send", slot=slot).view()), 0, tag)
            return None
        messages = [core.vtkUnsignedCharArray() for _ in range(1, count)]
        for other, message in enumerate(messages, 1):
            controller.Receive(message, other, tag)
        return self.job.call("join", slot=slot, messages=list(map(vtk_to_numpy, messages)),
                             **request)
