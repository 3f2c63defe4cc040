"""The base of the filters of one input."""
from __future__ import annotations

from typing import Any

from vtkmodules import vtkCommonDataModel as model

from .._library import Error, Json
from .._options import declared, keyword_of
from .._to_vtk import ShownMesh, add_fields, conventions
from ._algorithm import Algorithm, add_verdict, has_failed_input, on_any_rank, ranks


class Filter(Algorithm):
    name = ""

    def __init__(self) -> None:
        super().__init__(declared()["filters"][self.name], 1, 1)
        self._title = keyword_of(self.name).replace("_", " ").title()
        self._traits = self.job.call("create_filter", name=self.name, subject=self._title)
        self._plane: Json = {}
        self._input_stamp = 0
        self._is_valid = self.has_failed = False
        self.SetNumberOfOutputPorts(self._traits["meshes"] + self._traits["has_table"])

    def SetOrigin(self, *xyz: float) -> None:
        self._plane["origin"] = list(xyz)
        self.Modified()

    def SetNormal(self, *xyz: float) -> None:
        self._plane["normal"] = list(xyz)
        self.Modified()

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        info.Set(model.vtkDataObject.DATA_TYPE_NAME(),
                 "vtkTable" if port == self._traits["meshes"] else
                 "vtkDataObject" if self._traits["keeps_blocks"] else "vtkUnstructuredGrid")
        return 1

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        blocks = model.vtkPartitionedDataSetCollection
        kind = (blocks if blocks.GetData(inputs[0]) is not None and ranks()[1] == 1
                else model.vtkUnstructuredGrid)
        if self._traits["keeps_blocks"] and kind.GetData(outputs) is None:
            outputs.GetInformationObject(0).Set(model.vtkDataObject.DATA_OBJECT(), kind())
        return 1

    def _provide_input(self, data: Any) -> None:
        stamp = max(data.GetMTime(), data.GetUpdateTime())
        if not on_any_rank(stamp != self._input_stamp
                           or ranks()[0] == 0 and self.job.call("filter_needs_input")):
            return
        self._input_stamp = 0
        self.forget_messages()
        if has_failed_input(self):
            raise Error(f"{self._title}: the input could not be read")
        if gathered := self.gather(data, joins_models=True):
            if gathered["losses"]:
                self.job.warnings.append(
                    f"{self._title}: the input is taken with changes: {gathered['losses']}")
            self.job.call("set_filter_input")
        self._input_stamp = stamp

    def _run(self, data: Any, results: list[Any]) -> None:
        self._provide_input(data)
        if ranks()[0] > 0:
            return
        form = "Blocks" if results[0].IsA("vtkCompositeDataSet") else "Grid"
        result = self.job.call("run_filter", options=self.values, form=form, **self._plane,
                               **conventions())
        for frame, output in zip(result["meshes"], results):
            ShownMesh(frame["mesh"]).show(frame, output)
        if self._traits["has_table"]:
            add_fields(result["table"], results[-1].GetRowData())
        self._is_valid = result["is_valid"]

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        results = [model.vtkDataObject.GetData(outputs, port)
                   for port in range(outputs.GetNumberOfInformationObjects())]
        for result in results:
            result.GetFieldData().Initialize()
        self.error, self.job.warnings, self._is_valid = "", [], False
        self.has_failed = on_any_rank(
            not self.attempt(lambda: self._run(model.vtkDataObject.GetData(inputs[0]), results)))
        if self.has_failed and results[0].IsA("vtkPartitionedDataSetCollection"):
            results[0].SetPartition(0, 0, model.vtkUnstructuredGrid())
        if self._traits["verdict_array"]:
            add_verdict(self._traits["verdict_array"], self._is_valid, results[0])
        self.show_messages()
        return 1
