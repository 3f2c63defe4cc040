"""truss.mir: a bowstring bridge under its own weight, with its forces and displacements."""
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

VERTICES = {"lines": 2, "triangles": 3, "quads": 4, "hexagons": 6, "tetrahedrons": 4, "cuboids": 8}
GROUPS = ["Arch", "Tie", "Web", "Bracing", "Deck", "Piers"]
BAYS, BAY, WIDTH, RISE = 10, 4.0, 7.0, 9.0
STIFFNESS, LOAD = 2e6, 120.0  # of a bar in kN, and on a joint of the deck in kN
Values = NDArray[Any]


def plane_truss() -> tuple[Values, list[tuple[int, int, str]]]:
    """The joints (x, z) and bars of one side. The joints of the deck come first."""
    x = BAY * np.arange(BAYS + 1)
    joints = np.array([[at, 0] for at in x]
                      + [[at, 4 * RISE * at * (x[-1] - at) / x[-1]**2] for at in x[1:-1]])
    top = [0, *range(BAYS + 1, 2 * BAYS), BAYS]
    bars = [(top[i], top[i + 1], "Arch") for i in range(BAYS)]
    bars += [(i, i + 1, "Tie") for i in range(BAYS)]
    bars += [(i, top[i], "Web") for i in range(1, BAYS)]
    bars += [(top[i], i + 1, "Web") if 2 * i < BAYS else (i, top[i + 1], "Web")
             for i in range(1, BAYS - 1)]
    return joints, bars


def solve(joints: Values, bars: list[tuple[int, int, str]]) -> tuple[Values, Values]:
    """The displacements of the joints and the forces in the bars."""
    stretch = np.zeros((len(bars), len(joints), 2))
    for row, (a, b, _) in zip(stretch, bars):
        row[b] = (joints[b] - joints[a]) / np.linalg.norm(joints[b] - joints[a])
        row[a] = -row[b]
    matrix = stretch.reshape(len(bars), -1)
    springs = np.array([STIFFNESS / np.linalg.norm(joints[b] - joints[a]) for a, b, _ in bars])
    loads = np.zeros(joints.size)
    loads[1:2 * BAYS + 2:2] = -LOAD
    free = np.setdiff1d(np.arange(joints.size), [0, 1, 2 * BAYS + 1])
    moves = np.zeros(joints.size)
    moves[free] = np.linalg.solve((matrix.T * springs @ matrix)[np.ix_(free, free)], loads[free])
    return moves.reshape(-1, 2), springs * (matrix @ moves)


def box(start: Values, end: Values, size: float) -> Values:
    """The corners of a bar of square section."""
    along = (end - start) / np.linalg.norm(end - start)
    u = np.cross(along, [0, 1, 0] if abs(along[1]) < 0.5 else [0, 0, 1])
    u *= size / 2 / np.linalg.norm(u)
    v = np.cross(along, u)
    return np.array([p + d for p in (start, end) for d in (-u - v, u - v, u + v, v - u)])


def build() -> dict[str, list[tuple[Values, Values, float, str]]]:
    """For each primitive, its cells as corners, their displacements, a force and a group."""
    flat, bars = plane_truss()
    flat_moves, forces = solve(flat, bars)
    count = len(flat)
    joints = np.vstack([np.insert(flat, 1, y, axis=1) for y in (0, WIDTH)])
    moves = np.tile(np.insert(flat_moves, 1, 0, axis=1), (2, 1))
    members = [(a + side, b + side, group, force) for side in (0, count)
               for (a, b, group), force in zip(bars, forces)]
    members += [(i, i + count, "Bracing", 0) for i in range(BAYS + 2, 2 * BAYS - 1)]
    sizes = {"Arch": 0.7, "Tie": 0.6, "Web": 0.3, "Bracing": 0.35}
    cuboids = [(box(joints[a], joints[b], sizes[group]), moves[[a] * 4 + [b] * 4], force, group)
               for a, b, group, force in members]
    cuboids += [(box(joints[i] - [0, 0, 4], joints[i] - [0, 0, 0.3], 2), np.zeros((8, 3)),
                 -LOAD * (BAYS + 1) / 2, "Piers") for i in (0, BAYS, count, count + BAYS)]
    panels = [[i, i + 1, i + 1 + count, i + count] for i in range(BAYS)]
    cables = [ends for i in range(BAYS + 2, 2 * BAYS - 2)
              for ends in ([i, i + 1 + count], [i + 1, i + count])]
    return {"lines": [(joints[ends], moves[ends], 0, "Bracing") for ends in cables],
            "quads": [(joints[panel], moves[panel], 0, "Deck") for panel in panels],
            "cuboids": cuboids}


def set_text(item: h5py.HLObject, name: str, text: str) -> None:
    item.attrs.create(name, text.encode(), dtype=h5py.string_dtype("utf-8", len(text)))


def add_fields(file: h5py.File, layer: str, fields: dict[str, Values]) -> None:
    for number, (name, values) in enumerate(fields.items()):
        data = file.create_dataset(f"{layer}/_x_field{number}",
                                   data=values.reshape(len(values), -1))
        set_text(data, "_x_name", name)


def write(folder: Path) -> None:
    primitives = build()
    cells = [cell for name in VERTICES for cell in primitives.get(name, [])]
    corners = np.vstack([np.hstack(cell[:2]) for cell in cells]).round(6) + 0.0
    points, numbers = np.unique(corners, axis=0, return_inverse=True)
    with h5py.File(folder / "truss.mir", "w") as file:
        start = 0
        for name, vertices in VERTICES.items():
            end = start + vertices * len(primitives.get(name, []))
            data = file.create_dataset(
                "geometry/" + name, data=corners[start:end, :3].reshape(-1, 3 * vertices),
                maxshape=(None, 3 * vertices), chunks=(128, 3 * vertices), compression=1,
                shuffle=True, fletcher32=True)
            data.attrs["num_vertices"] = np.int32(vertices)
            data.attrs["num_coordinates"] = np.int32(3 * vertices)
            if end > start:
                file["_x_point_numbers/_x_" + name] = numbers[start:end].astype("i4").reshape(
                    -1, vertices)
            start = end
        file["_x_point_numbers"].attrs["_x_num_points"] = np.int32(len(points))
        metadata = file.create_group("metadata")
        for name, text in {"generator_name": "mir_example.py", "generator_version": "1",
                           "mir_version": "0.1", "created_at": "2026-12-20T00:00:00+00:00"}.items():
            set_text(metadata, name, text)
        add_fields(file, "_x_point_fields", {"Displacement": points[:, 3:]})
        add_fields(file, "_x_cell_fields", {
            "AxialForce": np.array([cell[2] for cell in cells]).round(3) + 0.0,
            "GroupId": np.array([GROUPS.index(cell[3]) for cell in cells], "i4")})
        add_fields(file, "_x_mesh_fields", {"GroupNames": np.array(GROUPS, "S")})
