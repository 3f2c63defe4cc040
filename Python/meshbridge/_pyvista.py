"""What pyvista.read and save call, through the entry points of pyproject.toml."""
from __future__ import annotations

from typing import Any

import pyvista

from . import _functions
from ._library import Job, encode_path


def read(path: str, /, **options: Any) -> Any:
    # ANSYS uses the ending .msh too, and PyVista would have given such a file to meshio.
    if path.lower().endswith(".msh") and not Job().call("can_read", format="MSH",
                                                        paths=[encode_path(path)]):
        return pyvista.read_meshio(path)
    data = _functions.read(path, **options)
    if not data.IsA("vtkPartitionedDataSetCollection"):
        return pyvista.wrap(data)
    return pyvista.MultiBlock({data.GetMetaData(i).Get(data.NAME()): data.GetPartition(i, 0)
                               for i in range(data.GetNumberOfPartitionedDataSets())})


def write(data: Any, path: str, /, **options: Any) -> None:
    _functions.write(path, data, **options)
