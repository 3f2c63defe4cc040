"""The filter Compare Meshes."""
from __future__ import annotations

from typing import Any

from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._library import Error
from .._options import declared
from .._to_vtk import add_fields, conventions, fill_grid
from ._algorithm import Algorithm, add_verdict, on_any_rank, ranks


class CompareMeshes(Algorithm):
    """Takes one pair of time steps on each turn, and then the time that is shown."""

    def __init__(self) -> None:
        super().__init__(declared()["comparing"], 2, 4)
        self._times: list[list[float]] = [[], []]
        self._pairs: list[list[int]] = []
        self._turn = 0
        self._is_equal = False

    def SetReferenceConnection(self, *connection: Any) -> None:
        self.SetInputConnection(1, connection[-1])

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        if port == 1:
            info.Set(self.INPUT_IS_OPTIONAL(), 1)
        return super().FillInputPortInformation(port, info)

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkDataObject.DATA_TYPE_NAME(), "vtkTable" if port == 2 else "vtkUnstructuredGrid")
        return 1

    def _collect(self, inputs: Any, port: int) -> None:
        if not inputs[port].GetNumberOfInformationObjects():
            raise Error("Compare Meshes: there is no Reference; "
                        "choose one with Edit > Change Input")
        gathered = self.gather(vtkDataObject.GetData(inputs[port]), port)
        if gathered and gathered["losses"]:
            self.job.warnings.append(f"Compare Meshes: the {('input', 'reference')[port]} is "
                                     f"compared with changes: {gathered['losses']}")

    def _compare(self, mesh: Any, missing: Any, summary: Any, faulty: Any) -> None:
        if self._turn < len(self._pairs):
            self.job.call("compare_step", options=self.values, pair=self._turn)
            return
        shown = self.job.call("show_comparison", options=self.values, **conventions())
        for name, grid in [("mesh", mesh), ("faulty", faulty)]:
            fill_grid(shown[name], grid).GetCellData().SetActiveScalars("Status")
        fill_grid(shown["missing"], missing)
        add_fields(shown["summary"], summary.GetRowData())
        self._is_equal = shown["equal"]

    def _restart(self) -> None:
        self._turn = 0
        self._pairs = self.job.call("plan_comparison", options=self.values, times=self._times)

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        infos = [vector.GetInformationObject(0) for vector in inputs]
        self._times = [list(info and info.Get(Pipeline.TIME_STEPS()) or []) for info in infos]
        self.forget_messages()
        self.attempt(self._restart)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        asked = outputs.GetInformationObject(max(request.Get(Pipeline.FROM_OUTPUT_PORT()), 0))
        key = Pipeline.UPDATE_TIME_STEP()
        for port, times in enumerate(self._times):
            if times and self._turn < len(self._pairs):
                inputs[port].GetInformationObject(0).Set(key, times[self._pairs[self._turn][port]])
            elif times and (asked.Has(key) or self._pairs):
                inputs[port].GetInformationObject(0).Set(
                    key, asked.Get(key) if asked.Has(key) else times[0])
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        results = [vtkDataObject.GetData(outputs, port) for port in range(4)]
        for result in results:
            result.GetFieldData().Initialize()
        self.error, self._is_equal = "", False
        # Every rank must take part in both collections, even if the first fails.
        done = all([self.attempt(lambda: self._collect(inputs, port)) for port in (0, 1)])
        if done and ranks()[0] == 0:
            done = self.attempt(lambda: self._compare(*results))
        if on_any_rank(not done):
            self._restart()
        elif self._turn < len(self._pairs):
            self._turn += 1
            request.Set(Pipeline.CONTINUE_EXECUTING(), 1)
            return 1
        request.Remove(Pipeline.CONTINUE_EXECUTING())
        add_verdict("Equal", self._is_equal, results[0])
        self.show_messages()
        return 1
