"""Meshes for the benchmarks of checking, matching regions and slicing."""
from pathlib import Path

import meshes
import numpy as np
from meshes import Array


def write_halves(path: Path, count: int) -> None:
    """A MIXD cube of tetrahedra in two materials. Their wall and the sides are flat."""
    n = 2 * max(1, round((count / 6) ** (1 / 3) / 2))
    points, cells = meshes.tetrahedra(6 * n ** 3)
    regular = np.round(points * n) / n
    is_flat = (regular == 0) | (regular == 1) | (regular == [0.5, np.nan, np.nan])
    points = np.where(is_flat, regular, points)
    meshes.write_mixd(path, points, cells)
    (1 + (regular[cells, 0].sum(axis=1) > 2)).astype(">i4").tofile(path.with_suffix(".mmat"))


def sphere(rows: int) -> tuple[Array, Array]:
    """About 4 rows^2 triangles."""
    polar, around = np.meshgrid(np.linspace(0, np.pi, rows + 1),
                                np.arange(2 * rows) * np.pi / rows, indexing="ij")
    radius = np.sin(polar).round(15)
    points = np.stack([radius * np.cos(around), radius * np.sin(around), np.cos(polar)], -1)
    ids = np.arange(polar.size).reshape(polar.shape)
    ahead = np.roll(ids, -1, axis=1)
    faces = [np.stack(corners, -1).reshape(-1, 3) for corners in [
        (ids[:-2], ids[1:-1], ahead[1:-1]), (ids[1:-1], ahead[2:], ahead[1:-1])]]
    return points.reshape(-1, 3), np.vstack(faces)


def write_pebbles(path: Path, count: int) -> None:
    """MSH 2.2 with 1,000 spheres in one large one, of about so many triangles in all."""
    small, large = sphere(round((count / 4400) ** 0.5) + 1), sphere(round((count / 44) ** 0.5))
    centres = np.argwhere(np.ones((10, 10, 10))) - 4.5
    parts = [(9 * large[0], large[1]), *[(0.45 * small[0] + at, small[1]) for at in centres]]
    starts = np.cumsum([1] + [len(points) for points, _ in parts])
    points = np.vstack([points for points, _ in parts])
    faces = np.vstack([own + start for (_, own), start in zip(parts, starts)])
    groups = 1 + (np.arange(len(faces)) >= len(large[1]))
    with open(path, "w") as file:
        print(f"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{len(points)}", file=file)
        np.savetxt(file, np.c_[1:len(points) + 1, points], "%d %.17g %.17g %.17g")
        print(f"$EndNodes\n$Elements\n{len(faces)}", file=file)
        np.savetxt(file, np.c_[1:len(faces) + 1, groups, groups, faces], "%d 2 2 %d %d %d %d %d")
        print("$EndElements", file=file)
