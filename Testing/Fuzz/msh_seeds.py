"""Tiny files in which Gmsh uses every section, in every version."""
import gzip
from itertools import product
from pathlib import Path

import gmsh


def write(folder: Path) -> None:
    for (version, binary), variant in product([(1, 0), (2.2, 0), (2.2, 1), (4, 0), (4.1, 0),
                                               (4.1, 1)], range(3)):
        gmsh.initialize([], False)
        model = gmsh.model
        for name, value in {"General.Terminal": 0, "Mesh.MshFileVersion": version,
                            "Mesh.Binary": binary,
                            "Mesh.SaveParametric": variant == 1,
                            "Mesh.PartitionCreateGhostCells": 1,
                            "Mesh.PartitionSplitMeshFiles": binary,
                            "PostProcessing.SaveMesh": binary}.items():
            gmsh.option.setNumber(name, value)
        model.occ.addRectangle(0, 0, 0, 1, 1)
        model.occ.synchronize()
        for curve in range(1, 5):
            model.mesh.setTransfiniteCurve(curve, 2)
        model.mesh.setPeriodic(1, [2], [4], [1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1])
        for dimension, tag in [(2, 1), (2, 2), (1, 3)]:
            model.setPhysicalName(dimension, model.addPhysicalGroup(dimension, [1], tag), "g")
        model.mesh.generate(2)
        model.mesh.setOrder(2 if variant == 1 else 1)
        if variant == 2:
            model.mesh.partition(2)
        path = str(folder / f"gmsh-{version}-{binary}-{variant}.msh")
        gmsh.write(path)
        if variant == 0 and version > 1:
            triangles = model.mesh.getElementsByType(2)[0]
            for kind, tags, width in [("NodeData", [1, 2], 1), ("ElementNodeData", triangles, 3)]:
                view = gmsh.view.add(kind)
                for step in range(2):
                    gmsh.view.addModelData(view, step, model.getCurrent(), kind, tags,
                                           [[step] * width for _ in tags], step, 1)
                gmsh.view.write(view, path, append=True)
        gmsh.finalize()
    write_lists(folder)
    for seed in sorted(folder.glob("*.pos")) + sorted(folder.glob("gmsh-4.1-*-0.msh")):
        seed.with_name(seed.name + ".gz").write_bytes(2 * gzip.compress(seed.read_bytes()))


def write_lists(folder: Path) -> None:
    """A view in each of the list formats."""
    gmsh.initialize([], False)
    gmsh.option.setNumber("General.Terminal", 0)
    view = gmsh.view.add("a list")
    gmsh.view.addListData(view, "ST", 1, [0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 2, 3, 4, 5, 6])
    gmsh.view.addListData(view, "VP", 1, [0, 0, 0, 1, 2, 3, 4, 5, 6])
    script = folder.parent / "save.geo"
    for form in range(3):
        script.write_text(f'PostProcessing.Format = {form}; Save View[0] "{folder}/{form}.pos";\n')
        gmsh.merge(str(script))
    gmsh.finalize()
