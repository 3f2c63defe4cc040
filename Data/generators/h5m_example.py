"""reactor.h5m: a DAGMC model of fuel pins and control rods in an open vessel."""
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

TOPOLOGIES = "Edge Tri Quad Polygon Tet Pyramid Prism Knife Hex Polyhedron".split()
Profile = list[tuple[float, float]]


@dataclass
class Model:
    """Surfaces as points and triangles, with the volumes behind and before them (0 for none)."""

    surfaces: list[tuple[NDArray[Any], NDArray[Any], int, int]] = field(default_factory=list)
    materials: list[str] = field(default_factory=list)

    def volume(self, material: str) -> int:
        self.materials.append(material)
        return len(self.materials)

    def revolve(self, profile: Profile, centre: complex, sides: int, behind: int,
                before: int = 0) -> None:
        """Turns (radius, height) pairs about an upright axis. Rising parts face away from it."""
        around = np.exp(2j * np.pi * (np.arange(sides) + 0.5) / sides)
        points = np.array([[p.real, p.imag, z] for r, z in profile for p in centre + r * around])
        triangles = []
        for ring in range(len(profile) - 1):
            for side in range(sides):
                a, b = ring * sides + side, ring * sides + (side + 1) % sides
                triangles += [[a, b, b + sides]] if profile[ring][0] else []
                triangles += [[a, b + sides, a + sides]] if profile[ring + 1][0] else []
        self.surfaces.append((points, np.array(triangles), behind, before))


def build() -> Model:
    model = Model()
    vessel = [(0, -5), (17, -5), (19, -3), (19, 9), (20.5, 9), (20.5, 10.5), (17.5, 10.5),
              (17.5, -2), (0, -2)]
    model.revolve(vessel, 0, 48, model.volume("mat:steel"))
    turn = np.exp(1j * np.pi / 3)
    for i in range(-2, 3):
        for j in range(max(-2, -2 - i), min(2, 2 - i) + 1):
            centre = 6.6 * (i + j * turn)
            if (i - j) % 3 == 0 and (i, j) != (0, 0):
                model.revolve([(0, 6), (1.2, 6), *((1.2, z) for z in range(12, 43, 6)), (0, 42)],
                              centre, 12, model.volume("mat:boron carbide"))
                continue
            fuel, plug = model.volume("mat:fuel"), model.volume("mat:zircaloy")
            model.revolve([(0, 0), *((2.3, z) for z in range(0, 31, 5))], centre, 12, fuel)
            model.revolve([(2.3, 30), (0, 30)], centre, 12, fuel, plug)
            model.revolve([(2.3, 30), (2.3, 33), (0.8, 35), (0, 35)], centre, 12, plug)
    return model


def add_tag(tstt: h5py.Group, name: str, values: NDArray[Any], ids: NDArray[Any] | None = None,
            table: str = "") -> h5py.Group:
    """Values for the entities `ids`, or for all of a table."""
    tag = tstt.create_group("tags/" + name)
    tag["type"] = np.dtype((values.dtype, values.shape[1:])) if values.ndim > 1 else values.dtype
    tag.attrs["class"] = np.int32(2 if table else 1)
    if not table:
        tag.create_dataset("id_list", data=ids, dtype="u8")
    tstt.create_dataset(f"{table}/tags/{name}" if table else f"tags/{name}/values",
                        (len(values),), tag["type"], compression="gzip")[...] = values
    return tag


def add_sets(tstt: h5py.Group, model: Model, first_triangle: int, first_set: int) -> None:
    """Volumes, then surfaces, then a group for each material."""
    volumes, surfaces = len(model.materials), len(model.surfaces)
    names = list(dict.fromkeys(model.materials))
    ids = first_set + np.arange(volumes + surfaces + len(names))
    senses = np.array([[v and ids[v - 1] for v in surface[2:]] for surface in model.surfaces], "u8")
    counts = [len(surface[1]) for surface in model.surfaces]
    none: list[list[int]] = [[]]
    columns = {
        "contents": none * volumes
        + [[first_triangle + sum(counts[:i]), count] for i, count in enumerate(counts)]
        + [[ids[v] for v in range(volumes) if model.materials[v] == name] for name in names],
        "children": [[ids[volumes + s] for s in range(surfaces) if ids[v] in senses[s]]
                     for v in range(volumes)] + none * (surfaces + len(names)),
        "parents": none * volumes + [[v for v in pair if v] for pair in senses] + none * len(names)}
    for name, lists in columns.items():
        tstt.create_dataset("sets/" + name, data=[i for items in lists for i in items], dtype="u8")
    sizes = [volumes, surfaces, len(names)]
    ends = [np.cumsum([len(items) for items in lists]) - 1 for lists in columns.values()]
    tstt["sets/list"] = np.transpose([*ends, np.repeat([2, 10, 2], sizes)])
    tstt["sets/list"].attrs["start_id"] = first_set
    tstt.attrs["max_id"] = np.uint64(ids[-1])

    categories = np.repeat(np.array(["Volume", "Surface", "Group"], "S32"), sizes)
    add_tag(tstt, "CATEGORY", categories.view("V32"), ids)
    add_tag(tstt, "NAME", np.array(names, "S32").view("V32"), ids[-len(names):])
    add_tag(tstt, "GLOBAL_ID", np.concatenate([1 + np.arange(n, dtype="i4") for n in sizes]), ids)
    add_tag(tstt, "GEOM_DIMENSION", np.repeat(np.array([3, 2], "i4"), sizes[:2]), ids[:-len(names)])
    add_tag(tstt, "GEOM_SENSE_2", senses, ids[volumes:-len(names)]).attrs["is_handle"] = np.int32(1)


def write(folder: Path) -> None:
    model = build()
    starts = np.cumsum([0] + [len(surface[0]) for surface in model.surfaces])
    points, merged = np.unique(np.vstack([s[0] for s in model.surfaces]).round(4) + 0.0, axis=0,
                               return_inverse=True)
    triangles = merged.ravel()[np.vstack([s[1] + n for s, n in zip(model.surfaces, starts)])]
    # The fundamental mode of a bare cylinder, roughly.
    flux = np.cos(np.hypot(points[:, 0], points[:, 1]) / 15) * np.cos((points[:, 2] - 15) / 19)

    with h5py.File(folder / "reactor.h5m", "w") as file:
        tstt = file.create_group("tstt")
        tstt["elemtypes"] = h5py.enum_dtype(
            {name: i for i, name in enumerate(TOPOLOGIES, 1)}, "u1")
        tstt.create_dataset("nodes/coordinates", data=points, compression="gzip").attrs[
            "start_id"] = 1
        group = tstt.create_group("elements/Tri3")
        group.attrs.create("element_type", TOPOLOGIES.index("Tri") + 1, dtype=tstt["elemtypes"])
        group.create_dataset("connectivity", data=triangles + 1, dtype="u8", compression="gzip",
                             shuffle=True).attrs["start_id"] = len(points) + 1
        add_sets(tstt, model, len(points) + 1, len(points) + len(triangles) + 1)
        add_tag(tstt, "Flux", flux.round(3), table="nodes")
        add_tag(tstt, "Temperature", (560 + 340 * flux[triangles].mean(axis=1)**2).round(),
                table="elements/Tri3")
