"""read, write, info and compare."""
from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._arrays import Arrays, decode_arrays
from ._library import Job, Json, encode_path
from ._options import require_none, take
from ._sources import Path, Paths, encode_renames, file_request, gather, is_files, warn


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
    #: What differs, but does not count towards the verdict.
    notes: list[Difference] = field(default_factory=list)
    #: The likeliest cause of the differences, where one fits.
    cause: str | None = None

    @property
    def equal(self) -> bool:
        return not self.differences

    def __bool__(self) -> bool:
        return self.equal

    def __str__(self) -> str:
        return "\n".join([difference.text for difference in self.differences]
                         + [f"note: {note.text}" for note in self.notes]
                         + ([f"Likely cause: {self.cause}"] if self.cause else [])
                         + ["The meshes are equal." if self.equal else "The meshes differ."])


def read(path: Paths, *, time: float | None = None, **options: Any) -> Any:
    """Returns a vtkUnstructuredGrid, or with output_type="Blocks" a collection of them.

    Several paths are a series in time. The last step at or before `time` is read, by default the
    first. Further keywords are the reader's, such as `groups` and `dimensions`.
    """
    request = file_request(path, time, options)
    require_none(options, "read")
    try:
        from ._to_vtk import ShownMesh, conventions
    except ImportError as error:
        raise ImportError("meshbridge.read needs the package vtk; read_arrays does not") from error
    job = Job()
    frame = job.call("read", **request, **conventions())
    warn(job)
    return ShownMesh(frame["mesh"]).show(frame)


def read_arrays(path: Paths, *, time: float | None = None, **options: Any) -> Arrays:
    """As read(), but gives NumPy arrays and needs no VTK."""
    request, job = file_request(path, time, options), Job()
    require_none(options, "read_arrays")
    result = job.call("read_arrays", **request)
    warn(job)
    return decode_arrays(result)


def info(path: Paths, *, time: float | None = None, **options: Any) -> dict[str, Any]:
    """The counts, groups, volumes, fields and times that `meshbridge info --json` prints."""
    request, job = file_request(path, time, options), Job()
    require_none(options, "info")
    report = job.call("info", **request)
    warn(job)
    return json.loads(report)


def write(path: Path, data: Any, *, rename: Mapping[str, str] | Iterable[str] = (),
          **options: Any) -> None:
    """Saves VTK or PyVista data, or Arrays, in the format that the path's ending asks for.

    A list of meshes is saved as one. `rename` is as for rename_groups().
    One LossWarning lists what the format cannot hold. With strict=True that is an Error, and
    nothing is written. Further keywords are the writer's.
    """
    values, job, paths = take(options, "writing"), Job(), [encode_path(path)]
    require_none(options, "write")
    time, _ = gather(job, 0, data, paths=paths, options=values)
    if rename:
        job.call("create_filter", name="RenameGroups", subject="write")
        job.call("set_filter_input")
        job.call("run_filter", options=encode_renames(rename), form="Input")
    job.call("save", paths=paths, options=values, is_first=True, is_last=True,
             **({} if time is None else {"time": time}))
    warn(job, is_saving=True)


def compare(mesh: Any, reference: Any, *, time: float | None = None, **options: Any) -> Comparison:
    """Compares two meshes, whatever their numbering. Each is a path, or what write() takes.

    Two files are compared at every time step, unless `time` is given. A file is compared with data
    at the data's time. Keywords are those of Compare Meshes, and the readers'.
    """
    job, values = Job(), take(options, "comparing")
    for slot, side in enumerate((mesh, reference)):
        if not is_files(side):
            own, losses = gather(job, slot, side)
            time = own if time is None else time
            if losses:
                job.has_omissions = True
                job.warnings.append(f"the data is compared with changes: {losses}")
    sides = [file_request(side, time, dict(options)) if is_files(side) else None
             for side in (mesh, reference)]
    if any(sides):
        take(options, "lists", "reader", "reading")
    require_none(options, "compare")
    found = json.loads(job.call("compare", sides=sides, options=values))
    warn(job)
    return Comparison(list(map(_difference, found["differences"])),
                      list(map(_difference, found["notes"])), found["cause"])


def _difference(entry: Json) -> Difference:
    return Difference(entry["what"], entry["count"],
                      math.inf if entry["largest"] is None else entry["largest"], entry["text"])
