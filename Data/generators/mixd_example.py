"""cylinder.minf: potential flow past a cylinder that spins faster from step to step."""
from pathlib import Path

import numpy as np

AROUND, OUTWARD, STEPS = 64, 14, 5
MINF = """ne {ne}
nn {nn}
nsd 2
nen 4
ndf 3
# inlet : 1
# walls : 2
# outlet : 3
# cylinder : 4
# material 1: "near field"
# material 2: "far field"
# field float64 2 3: "velocity"
# field float64 1: "pressure"
"""


def write(folder: Path) -> None:
    # Rings of quads, from the unit circle out to a box. Points are complex numbers.
    circle = np.exp(2j * np.pi * np.arange(AROUND) / AROUND)
    square = circle / np.maximum(abs(circle.real), abs(circle.imag))
    blend = np.linspace(0, 1, OUTWARD + 1)[:, None] ** 1.6
    z = ((1 - blend) * circle + blend * (6 * square.real + 4j * square.imag)).ravel()
    ring, sector = np.divmod(np.arange(OUTWARD * AROUND), AROUND)
    first, following = ring * AROUND + sector, ring * AROUND + (sector + 1) % AROUND
    elements = np.c_[first, first + AROUND, following + AROUND, following]

    codes = np.zeros_like(elements)
    sides = np.array([3, 2, 1, 2])[(sector + AROUND // 8) % AROUND // (AROUND // 4)]
    codes[:, 1] = np.where(ring == OUTWARD - 1, sides, 0)
    codes[:, 3] = np.where(ring == 0, 4, 0)
    velocity = np.conj(1 - 1 / z ** 2 + 0.5j * np.arange(STEPS)[:, None] / z)
    data = np.stack([velocity.real, velocity.imag, (1 - abs(velocity) ** 2) / 2], axis=-1)

    (folder / "cylinder.minf").write_text(MINF.format(ne=len(elements), nn=len(z)))
    for kind, values, number in [
            ("mxyz", np.c_[z.real, z.imag], ">f8"), ("mien", elements + 1, ">i4"),
            ("mrng", codes, ">i4"), ("mmat", 1 + (ring >= 7), ">i4"), ("data", data, ">f8")]:
        values.astype(number).tofile(folder / f"cylinder.{kind}")
