"""Giving Core a file or data, and passing on what it says."""
from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Union

from ._arrays import Arrays, encode_arrays
from ._library import Error, Job, Json, LossWarning, MeshWarning, encode_path
from ._options import take

Path = Union[str, "os.PathLike[str]"]
Paths = Union[Path, Sequence[Path]]


def is_files(source: Any) -> bool:
    return all(isinstance(item, (str, os.PathLike))
               for item in (source if isinstance(source, (list, tuple)) else [source]))


def file_request(paths: Paths, time: float | None, keywords: dict[str, Any]) -> Json:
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


def warn(job: Job, is_saving: bool = False) -> None:
    for line in job.warnings:
        warnings.warn(line, LossWarning if is_saving or job.has_omissions else MeshWarning, 3)


def encode_renames(rename: Mapping[str, str] | Iterable[str]) -> Json:
    if isinstance(rename, Mapping):
        return {"Rename": [f"{old}={new}" for old, new in rename.items()]}
    return {"Rename": [rename] if isinstance(rename, str) else list(rename)}


def gather(job: Job, slot: int, data: Any, **request: Any) -> tuple[float | None, str]:
    """Takes data, or a list of it. Returns its time, and what was lost on the way."""
    time = None
    for place, part in enumerate(data if isinstance(data, (list, tuple)) and data else [data]):
        if isinstance(part, Arrays):
            encoded, time = encode_arrays(part), part.time
        elif hasattr(part, "IsA") and (part.IsA("vtkDataSet") or part.IsA("vtkCompositeDataSet")):
            from ._from_vtk import encode_data, time_of
            encoded, time = encode_data(part), time_of(part)
        else:
            raise TypeError(f"a {type(part).__name__} is no mesh of VTK, PyVista or read_arrays()")
        job.call("gather", slot=slot, continues=place > 0, **encoded)
    return time, job.call("join", slot=slot, messages=[], **request)["losses"]
