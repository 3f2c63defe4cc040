"""MIXD file sets made with NumPy alone."""
import itertools

import numpy as np

# The example on the format's page: 15 triangles on 14 nodes, with neighbours on inner faces.
EXAMPLE_NODES = [(0, 0), (.8, 0), (1.6, 0), (2.4, 0), (0, .6), (.5, .7), (1.15, .7), (1.85, .75),
                 (2.4, .8), (0, 1.4), (.6, 1.2), (1.25, 1.2), (1.8, 1.6), (2.4, 1.75)]
EXAMPLE_ELEMENTS = [(1, 2, 6), (2, 7, 6), (2, 3, 7), (3, 8, 7), (3, 4, 8), (4, 9, 8), (8, 9, 14),
                    (8, 14, 13), (8, 13, 12), (7, 8, 12), (7, 12, 11), (6, 7, 11), (6, 11, 10),
                    (5, 6, 10), (1, 6, 5)]
EXAMPLE_CODES = [(1, -2, -15), (-3, -12, -1), (1, -4, -2), (-5, -10, -3), (1, -6, -4), (2, -7, -5),
                 (-6, 2, -8), (-7, 3, -9), (-8, 3, -10), (-4, -9, -11), (-10, 3, -12),
                 (-2, -11, -13), (-12, 3, -14), (-15, -13, 4), (-1, -14, 4)]

FACES = {"tri": [(0, 1), (1, 2), (2, 0)], "quad": [(0, 1), (1, 2), (2, 3), (3, 0)],
         "tet": [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)],
         "hex": [(0, 3, 2, 1), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7),
                 (4, 5, 6, 7)]}
CUTS = {"tri": [(0, 1, 2), (0, 2, 3)], "quad": [(0, 1, 2, 3)], "hex": [tuple(range(8))],
        "tet": [(0, 1, 2, 6), (0, 2, 3, 6), (0, 3, 7, 6), (0, 7, 4, 6), (0, 4, 5, 6), (0, 5, 1, 6)]}
EDGES = [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)]


def box(kind, n=3):
    """Nodes, 1-based elements and face codes of a box of n cells a side. The code of a side is 1
    and 2 for lowest and highest x, 3 and 4 for y, and 5 and 6 for z."""
    shape = kind.rstrip("0123456789")
    dimension = 2 if shape in ("tri", "quad") else 3
    ring = [(0, 0), (1, 0), (1, 1), (0, 1)]
    cube = np.array(ring if dimension == 2 else [xy + (z,) for z in (0, 1) for xy in ring], float)
    corners = np.array([cube[list(cut)] + origin for origin in itertools.product(
        range(n), repeat=dimension) for cut in CUTS[shape]])
    codes = np.zeros((len(corners), len(FACES[shape])), int)
    for (column, face), axis, side in itertools.product(enumerate(FACES[shape]), range(dimension),
                                                        (0, 1)):
        codes[(corners[:, face, axis] == side * n).all(axis=1), column] = 2 * axis + side + 1
    if kind != shape:
        middles = corners[:, EDGES[:3 if dimension == 2 else 6]].mean(axis=2)
        corners = np.concatenate([corners, middles], axis=1)
    nodes, elements = np.unique(corners.reshape(-1, dimension), axis=0, return_inverse=True)
    return nodes, elements.reshape(len(corners), -1) + 1, codes


def write(folder, nodes, elements, codes=None, minf="", name="{}", order=">", **others):
    """Writes a set and returns the path of its minf, or of its mien if `minf` is None."""
    for kind, values in {"mxyz": nodes, "mien": elements, "mrng": codes, **others}.items():
        if values is not None:
            real = kind.startswith(("mxyz", "data", "edata", "xa", "da"))
            number = order + ("f8" if real else "i4")
            np.asarray(values).astype(number).tofile(folder / name.format(kind))
    if minf is None:
        return folder / name.format("mien")
    path = folder / name.format("minf")
    path.write_text(f"ne {np.shape(elements)[-2]}\nnn {np.shape(nodes)[-2]}\n{minf}")
    return path
