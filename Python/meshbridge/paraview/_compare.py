"""The filter Compare Meshes."""
from __future__ import annotations

from typing import Any

from vtkmodules.vtkCommonCore import vtkIntArray
from vtkmodules.vtkCommonDataModel import vtkDataObject

from .._library import Error
from .._options import declared
from .._to_vtk import add_fields, conventions, fill_grid
from ._algorithm import Algorithm, on_any_rank, ranks


class CompareMeshes(Algorithm):
    def __init__(self) -> None:
        super().__init__(declared()["comparing"], 2, 3)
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

    def _compare(self, mesh: Any, missing: Any, summary: Any) -> None:
        shown = self.job.call("show_comparison", options=self.values, **conventions())
        fill_grid(shown["mesh"], mesh).GetCellData().SetActiveScalars("Status")
        fill_grid(shown["missing"], missing)
        add_fields(shown["summary"], summary.GetRowData())
        self._is_equal = shown["equal"]

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        results = [vtkDataObject.GetData(outputs, port) for port in range(3)]
        for result in results:
            result.GetFieldData().Initialize()
        self.forget_messages()
        self._is_equal = False
        # Every rank must take part in both collections, even if the first fails.
        collected = [self.attempt(lambda: self._collect(inputs, port)) for port in (0, 1)]
        if all(collected) and ranks()[0] == 0:
            self.attempt(lambda: self._compare(*results))
        verdict = vtkIntArray()
        verdict.SetName("Equal")
        verdict.InsertNextValue(on_any_rank(self._is_equal))
        results[0].GetFieldData().AddArray(verdict)
        self.show_messages()
        return 1
