"""check, filled_slice, measure_volumes and rename_groups."""
from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._arrays import Arrays, Array, decode_arrays, decode_fields
from ._library import Job, Json
from ._options import require_none
from ._sources import encode_renames, file_request, gather, is_files, warn


@dataclass(frozen=True)
class Finding:
    """One kind of fault or note: how many things it is about, and the first few of them."""

    what: str
    count: int
    where: list[str]
    text: str


@dataclass(frozen=True)
class Checkup:
    faults: list[Finding]
    notes: list[Finding]
    verdict: str

    @property
    def valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return "\n".join([fault.text for fault in self.faults]
                         + [f"note: {note.text}" for note in self.notes] + [self.verdict + "."])


def _start(function: str, name: str, source: Any, time: float | None,
           options: dict[str, Any]) -> Job:
    """A job whose filter has the source as its input."""
    job = Job()
    is_one_file = isinstance(source, (str, os.PathLike))
    job.call("create_filter", name=name,
             subject=os.fsencode(source).decode(errors="replace") if is_one_file else function)
    if is_files(source):
        request = file_request(source, time, options)
    else:
        own, losses = gather(job, 0, source, joins_models=True)
        request = {} if own is None else {"time": own}
        if losses:
            job.has_omissions = True
            job.warnings.append(f"the data is taken with changes: {losses}")
    require_none(options, function)
    job.call("set_filter_input", **request)
    return job


def _mesh_from(job: Job, source: Any, as_blocks: bool = False, **request: Any) -> Any:
    if isinstance(source, Arrays):
        return decode_arrays(job.call("run_filter", form="Arrays", **request)["meshes"][0])
    from ._to_vtk import ShownMesh, conventions
    [frame] = job.call("run_filter", form="Blocks" if as_blocks else "Grid", **request,
                       **conventions())["meshes"]
    return ShownMesh(frame["mesh"]).show(frame)


def check(source: Any, *, time: float | None = None, **options: Any) -> Checkup:
    """Looks for faults in a mesh or a DAGMC model. The source is a path, or what write() takes."""
    job = _start("check", "CheckMesh", source, time, options)
    report: Json = json.loads(job.call("run_filter", options={})["report"])
    warn(job)
    return Checkup([Finding(**entry) for entry in report["faults"]],
                   [Finding(**entry) for entry in report["notes"]], report["verdict"])


def filled_slice(source: Any, origin: Sequence[float], normal: Sequence[float] = (0, 0, 1), *,
                 time: float | None = None, **options: Any) -> Any:
    """Cuts closed surfaces with a plane, and fills each volume.

    Gives Arrays for Arrays, else a vtkUnstructuredGrid. The cells have Volume, GroupId and Density.
    """
    job = _start("filled_slice", "FilledSlice", source, time, options)
    (x, y, z), (a, b, c) = map(float, origin), map(float, normal)
    result = _mesh_from(job, source, options={}, origin=[x, y, z], normal=[a, b, c])
    warn(job)
    return result


def measure_volumes(source: Any, *, time: float | None = None, **options: Any) -> dict[str, Array]:
    """The columns of a table with a row for each volume, and then one for each material."""
    job = _start("measure_volumes", "MeasureVolumes", source, time, options)
    table = decode_fields(job.call("run_filter", options={})["table"])
    warn(job)
    return table


def rename_groups(source: Any, rename: Mapping[str, str] | Iterable[str], *,
                  time: float | None = None, **options: Any) -> Any:
    """Gives groups new names, by a mapping or by texts OLD=NEW. Groups of one name are joined.

    Gives Arrays for Arrays, blocks for blocks, and else a vtkUnstructuredGrid.
    """
    as_blocks = options.get("output_type") == "Blocks" or (
        hasattr(source, "IsA") and source.IsA("vtkPartitionedDataSetCollection"))
    job = _start("rename_groups", "RenameGroups", source, time, options)
    result = _mesh_from(job, source, as_blocks, options=encode_renames(rename))
    warn(job)
    return result
