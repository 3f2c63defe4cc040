"""Small H5M models that several tests use."""
import numpy as np

from h5m_files import CUBE, CUBE_FACES, Builder

CORNERS = {"Edge": CUBE[:2], "Tri": CUBE[[0, 1, 3]], "Quad": CUBE[:4], "Tet": CUBE[[0, 1, 3, 4]],
           "Pyramid": np.vstack([CUBE[:4], [0.5, 0.5, 1]]), "Prism": CUBE[[0, 1, 3, 4, 5, 7]],
           "Hex": CUBE, "Knife": np.vstack([CUBE[:4], [0, 0, 1], [0.5, 0.5, 1], [1, 1, 1]])}
EDGES = {"Edge": "01", "Tri": "01 12 20", "Quad": "01 12 23 30", "Tet": "01 12 20 03 13 23",
         "Pyramid": "01 12 23 30 04 14 24 34", "Prism": "01 12 20 03 14 25 34 45 53",
         "Hex": "01 12 23 30 04 15 26 37 45 56 67 74", "Knife": "01 12 23 30 04 15 26 35 45 56"}
FACES = {"Tet": "013 123 032 021", "Pyramid": "014 124 234 304 0321",
         "Prism": "0143 1254 0352 021 345", "Hex": "0154 1265 2376 3047 0321 4567",
         "Knife": "0154 1265 2356 3045 0321"}


def element_kinds():
    """The nodes of every element that MOAB has, by topology and count, in MOAB's order."""
    kinds = {}
    for topology, corners in CORNERS.items():
        def means(words):
            return [corners[[int(c) for c in word]].mean(axis=0) for word in words.split()]
        for edges in [[], means(EDGES[topology])]:
            for faces in [[], means(FACES.get(topology, ""))]:
                for centre in [[], [corners.mean(axis=0)] if topology != "Edge" else []]:
                    nodes = np.array([*corners, *edges, *faces, *centre])
                    kinds[topology, len(nodes)] = nodes
    return kinds


def write_zoo(path):
    """One element of each kind, side by side. Returns the kinds in the order of the cells."""
    kinds = element_kinds()
    points = [nodes + [2 * i, 0, 0] for i, nodes in enumerate(kinds.values())]
    with Builder(path, np.vstack(points)) as file:
        starts = np.cumsum([0] + [count for _, count in kinds])
        for (topology, count), start in zip(kinds, starts):
            file.elements(topology, [file.nodes[start:start + count]])
    return list(kinds)


def write_dagmc(path):
    """Steel (volume 1, size 1) against water (volume 3, size 2), in air, in a graveyard (7).

    Surface 1 is the wall between the two, and surface 5 has a search tree.
    """
    def triangles(quads):
        return np.reshape([[q[[0, 1, 2]], q[[0, 2, 3]]] for q in quads], (-1, 3)) + 1
    points = np.vstack([CUBE, CUBE[[1, 2, 5, 6]] + [2, 0, 0], CUBE * 10 - 4, CUBE * 12 - 5])
    water = np.array([1, 8, 9, 2, 5, 10, 11, 6])[CUBE_FACES[[0, 1, 2, 4, 5]]]
    parts = [CUBE_FACES[[1]], CUBE_FACES[[0, 2, 3, 4, 5]], water, CUBE_FACES + 12, CUBE_FACES + 20]
    with Builder(path, points) as file:
        edges = file.elements("Edge", [[21, 22], [22, 23], [2, 3]])
        ids = file.elements("Tri", np.vstack([triangles(quads) for quads in parts]))
        faces = np.split(ids, np.cumsum([2 * len(quads) for quads in parts]))
        first = file.next
        volumes = [file.set([], [first + 3 + s for s in surfaces], CATEGORY="Volume",
                            GEOM_DIMENSION=3, GLOBAL_ID=number)
                   for number, surfaces in [(1, [0, 1]), (3, [0, 2]), (7, [3, 4])]]
        steel, wet, grave = volumes
        senses = [(steel, wet), (steel, 0), (wet, 0), (0, grave), (grave, 0)]
        for i, sense in enumerate(senses):
            file.set(faces[i], {0: [first + 9], 4: [first + 8]}.get(i, []), CATEGORY="Surface",
                     GEOM_DIMENSION=2, GLOBAL_ID=i + 1, GEOM_SENSE_2=sense,
                     **({"OBB_ROOT": first + 15} if i == 4 else {}))
        file.set([23, 22, 21, edges[1], edges[0]], flags=4, GEOM_DIMENSION=1, GLOBAL_ID=1)
        file.set([edges[2]], flags=4, GEOM_DIMENSION=1, GLOBAL_ID=2)
        for name, volume in [("mat:steel", steel), ("mat:water/rho:1.0", wet),
                             ("mat:Graveyard", grave), ("mat:air_comp", grave)]:
            file.set([volume], CATEGORY="Group", NAME=name)
        file.set([1, first + 14], flags=10, FACETING_TOL=1e-4)
        file.set([], [first + 16], OBB=np.ones(16))
        file.set(faces[4], OBB=np.ones(16))
    return path


def write_bar(path, partitions=False, **storage):
    """Six cubes in a row, with a quad at each end, fields, and each conventional kind of set."""
    points = np.vstack([CUBE[[0, 3, 7, 4]] + [x, 0, 0] for x in range(7)])
    with Builder(path, points, **storage) as file:
        nodes = file.nodes
        cubes = file.elements("Hex", [nodes[4 * x + np.array([0, 4, 5, 1, 3, 7, 6, 2])]
                                      for x in range(6)])
        ends = file.elements("Quad", [nodes[:4], nodes[-4:]])
        file.tag("x", points[:, 0], dense="nodes")
        file.tag("order", np.arange(6, dtype="i4"), dense="elements/Hex8")
        file.tag("order", np.array([70, 60], "i4"), ends[::-1])
        inner = file.set(cubes[:2])
        file.set([inner, inner + 1, cubes[2]], MATERIAL_SET=5, NAME=b"left\0junk")
        file.set([cubes[3], 3], flags=10, MATERIAL_SET=2)
        backwards = file.set(ends[:1], NEUSET_SENSE=-1)
        file.set([backwards, ends[1]], NEUMANN_SET=9)
        file.set([ends[1], nodes[0]], DIRICHLET_SET=4)
        for number in range(3 if partitions else 0):
            file.set(cubes[number::3], PARALLEL_PARTITION=number)
    return path
