"""A mesh as NumPy arrays."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._library import Json, Memory

Array = Any  # numpy.ndarray, whose parameters add nothing here


@dataclass
class Arrays:
    """A mesh in the layout of VTK 9.7, with its numbers for the types of cells.

    Cell i has the points connectivity[offsets[i]:offsets[i + 1]].
    """

    points: Array
    cell_types: Array
    offsets: Array
    connectivity: Array
    point_data: dict[str, Array] = field(default_factory=dict)
    cell_data: dict[str, Array] = field(default_factory=dict)
    field_data: dict[str, Array] = field(default_factory=dict)
    #: The cells of each group, and the points of each group of points. They restate the arrays
    #: that carry groups, and write() looks only at those.
    groups: dict[str, Array] = field(default_factory=dict)
    point_groups: dict[str, Array] = field(default_factory=dict)
    #: For a polyhedron, face_stream[face_starts[i]:] has its number of faces, and then the size
    #: and the points of each. None if there are no polyhedra.
    face_starts: Array | None = None
    face_stream: Array | None = None
    time: float | None = None
    times: list[float] = field(default_factory=list)


def decode_fields(fields: list[Json]) -> dict[str, Array]:
    arrays = {}
    for entry in fields:
        values = entry["values"]
        flat = values.view() if isinstance(values, Memory) else np.array(values["strings"], object)
        width = entry["components"]
        arrays[entry["name"]] = flat.reshape(-1, width) if width > 1 else flat
    return arrays


def decode_arrays(result: Json) -> Arrays:
    grid = result["grid"]
    mesh = Arrays(grid["points"].view().reshape(-1, 3), grid["types"].view(),
                  grid["offsets"].view(), grid["connectivity"].view(),
                  decode_fields(grid["point_data"]), decode_fields(grid["cell_data"]),
                  decode_fields(grid["field_data"]), time=result["time"], times=result["times"])
    if "face_stream" in grid:
        mesh.face_starts, mesh.face_stream = grid["face_starts"].view(), grid["face_stream"].view()
    members, start = result["members"].view(), 0
    for name, holds_points, end in result["groups"]:
        (mesh.point_groups if holds_points else mesh.groups)[name] = members[start:end]
        start = end
    return mesh


def _encode_fields(arrays: dict[str, Array]) -> list[Json]:
    fields = []
    for name, values in arrays.items():
        values = np.atleast_1d(values)
        is_text = values.dtype.kind in "OU"
        fields.append({"name": name, "components": int(np.prod(values.shape[1:])),
                       "values": {"strings": list(map(str, values.flat))} if is_text else values})
    return fields


def encode_arrays(mesh: Arrays) -> Json:
    """The request that has Core gather the mesh."""
    shared = _encode_fields(mesh.field_data)
    points = np.asarray(mesh.points)
    if points.ndim != 2 or points.shape[1] != 3:
        raise ValueError(f"the points have the shape {points.shape}, but need three columns")
    grid = {"points": points, "types": np.asarray(mesh.cell_types),
            "offsets": np.asarray(mesh.offsets), "connectivity": np.asarray(mesh.connectivity),
            "point_data": _encode_fields(mesh.point_data),
            "cell_data": _encode_fields(mesh.cell_data), "field_data": list(range(len(shared)))}
    if mesh.face_stream is not None:
        grid.update(face_starts=np.asarray(mesh.face_starts),
                    face_stream=np.asarray(mesh.face_stream))
    return {"blocks": [{"name": "", "owner": "", "data_sets": [grid]}], "shared": shared,
            "root": [], "losses": []}
