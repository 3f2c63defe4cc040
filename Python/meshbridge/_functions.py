"""read, write, info and compare."""
from __future__ import annotations

import json
import math
import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Union

from ._arrays import Arrays, decode_arrays, encode_arrays
from ._library import Error, Job, Json, LossWarning, MeshWarning, encode_path
from ._options import require_none, take

Path = Union[str, "os.PathLike[str]"]
Paths = Union[Path, Sequence[Path]]


@dataclass(frozen=True)
class Difference:
    """One kind of difference: how many things it affects and, for values, by how much at most."""

    what: str
    count: int
    largest: float
    text: str


@dataclass(frozen=True)
class Comparison:
    differences: list[Difference]

    @property
    def equal(self) -> bool:
        return not self.differences

    def __bool__(self) -> bool:
        return self.equal

    def __str__(self) -> str:
        return "\n".join([difference.text for difference in self.differences]
                         + ["The meshes are equal." if self.equal else "The meshes differ."])


def _is_files(source: Any) -> bool:
    return isinstance(source, (str, os.PathLike, list, tuple))


def _request(paths: Paths, time: float | None, keywords: dict[str, Any]) -> Json:
    names = [paths] if isinstance(paths, (str, os.PathLike)) else list(paths)
    if not names:
        raise Error("no file name was given")
    lists = take(keywords, "lists")
    if "Dimensions" in lists:
        lists["Dimensions"] = [name if isinstance(name, str) else f"{name}D"
                               for name in lists["Dimensions"]]
    return {"paths": [encode_path(name) for name in names], **lists,
            "options": take(keywords, "reader", "reading"),
            **({} if time is None else {"time": time})}


def _warn(job: Job, is_saving: bool = False) -> None:
    for line in job.warnings:
        warnings.warn(line, LossWarning if is_saving or job.has_omissions else MeshWarning, 3)


def _gather(job: Job, slot: int, data: Any, **request: Any) -> tuple[float | None, str]:
    """Returns the data's time, and what was lost on the way."""
    if isinstance(data, Arrays):
        job.call("gather", slot=slot, **encode_arrays(data))
        time = data.time
    elif hasattr(data, "IsA") and (data.IsA("vtkDataSet") or data.IsA("vtkCompositeDataSet")):
        from ._from_vtk import encode_data, time_of
        job.call("gather", slot=slot, **encode_data(data))
        time = time_of(data)
    else:
        raise TypeError(f"a {type(data).__name__} is no mesh of VTK, PyVista or read_arrays()")
    return time, job.call("join", slot=slot, messages=[], **request)["losses"]


def read(path: Paths, *, time: float | None = None, **options: Any) -> Any:
    """Returns a vtkUnstructuredGrid, or with output_type="Blocks" a collection of them.

    Several paths are a series in time. The last step at or before `time` is read, by default the
    first. Further keywords are the reader's, such as `groups` and `dimensions`.
    """
    request = _request(path, time, options)
    require_none(options, "read")
    try:
        from ._to_vtk import ShownMesh, conventions
    except ImportError as error:
        raise ImportError("meshbridge.read needs the package vtk; read_arrays does not") from error
    job = Job()
    frame = job.call("read", **request, **conventions())
    _warn(job)
    return ShownMesh(frame["mesh"]).show(frame)


def read_arrays(path: Paths, *, time: float | None = None, **options: Any) -> Arrays:
    """As read(), but gives NumPy arrays and needs no VTK."""
    request, job = _request(path, time, options), Job()
    require_none(options, "read_arrays")
    result = job.call("read_arrays", **request)
    _warn(job)
    return decode_arrays(result)


def info(path: Paths, *, time: float | None = None, **options: Any) -> dict[str, Any]:
    """The counts, bounds, groups, fields and times that `meshbridge info --json` prints."""
    request, job = _request(path, time, options), Job()
    require_none(options, "info")
    report = job.call("info", **request)
    _warn(job)
    return json.loads(report)


def write(path: Path, data: Any, **options: Any) -> None:
    """Saves VTK or PyVista data, or Arrays, in the format that the path's ending asks for.

    One LossWarning lists what the format cannot hold. With strict=True that is an Error, and
    nothing is written. Further keywords are the writer's.
    """
    values, job, paths = take(options, "writing"), Job(), [encode_path(path)]
    require_none(options, "write")
    time, _ = _gather(job, 0, data, paths=paths)
    job.call("save", paths=paths, options=values, is_first=True, is_last=True,
             **({} if time is None else {"time": time}))
    _warn(job, is_saving=True)


def compare(mesh: Any, reference: Any, *, time: float | None = None, **options: Any) -> Comparison:
    """Compares two meshes, whatever their numbering. Each is a path, or what write() takes.

    Two files are compared at every time step, unless `time` is given. A file is compared with data
    at the data's time. Keywords are those of Compare Meshes, and the readers'.
    """
    job, values = Job(), take(options, "comparing")
    for slot, side in enumerate((mesh, reference)):
        if not _is_files(side):
            own, losses = _gather(job, slot, side)
            time = own if time is None else time
            if losses:
                job.has_omissions = True
                job.warnings.append(f"the data is compared with changes: {losses}")
    sides = [_request(side, time, dict(options)) if _is_files(side) else None
             for side in (mesh, reference)]
    if any(sides):
        take(options, "lists", "reader", "reading")
    require_none(options, "compare")
    found = job.call("compare", sides=sides, options=values)
    _warn(job)
    return Comparison([Difference(entry["what"], entry["count"],
                                  math.inf if entry["largest"] is None else entry["largest"],
                                  entry["text"]) for entry in found])
