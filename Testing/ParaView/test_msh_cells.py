"""Node orders, judged by geometry against meshes that Gmsh made."""
import gmsh
import gmsh_models as models
import numpy as np
import pytest
from helpers import Grid, misplacement, read, save
from paraview import simple

SHAPES = ["tetrahedron", "hexahedron", "prism", "pyramid"]
CELL_TYPES = {"tetrahedron": [10, 24, 71, 71, 71], "hexahedron": [12, 29, 72, 72, 72],
              "prism": [13, 32, 73, 73, 73], "pyramid": [14, 27, 14, 27, 14]}


def corner_volumes(grid):
    """The volume at each solid's first corner, positive if VTK takes the cell as upright."""
    edges = {10: (1, 2, 3), 24: (1, 2, 3), 71: (1, 2, 3), 14: (1, 3, 4), 27: (1, 3, 4),
             12: (1, 3, 4), 25: (1, 3, 4), 29: (1, 3, 4), 72: (1, 3, 4),
             13: (2, 1, 3), 26: (2, 1, 3), 32: (2, 1, 3), 73: (1, 2, 3)}
    return np.array([np.linalg.det(grid.points[cell[list(edges[kind])]] - grid.points[cell[0]])
                     for kind, cell in zip(grid.types, grid.cells) if kind in edges])


@pytest.mark.parametrize("order", range(1, 6))
@pytest.mark.parametrize("shape", SHAPES)
def test_nodes_lie_where_vtk_expects_them(tmp_path, shape, order):
    with models.session():
        models.block(shape, order)
        count = len(models.elements())
        paths = [models.write(tmp_path / f"{version}-{binary}.msh", version, binary)
                 for version, binary in models.ENCODINGS + [(1, 0)]]
    for path in paths:
        grid = read(path)
        assert len(grid.cells) == count
        assert CELL_TYPES[shape][order - 1] in grid.types
        assert misplacement(grid) < 1e-9
        assert corner_volumes(grid).min() > 0
        assert grid.warnings.count("fewer nodes") == (shape == "pyramid" and order > 1)


# Gmsh takes minutes to raise cells to the orders above these.
@pytest.mark.parametrize("order", [6, 7])
@pytest.mark.parametrize("shape", SHAPES[:3])
def test_higher_orders(tmp_path, shape, order):
    with models.session():
        models.block(shape, order, divisions=1)
        models.write(tmp_path / "a.msh")
    grid = read(tmp_path / "a.msh")
    assert set(grid.types[grid.dimensions == 3]) == {CELL_TYPES[shape][-1]}
    assert misplacement(grid) < 1e-8


@pytest.mark.parametrize("order", range(2, 8))
@pytest.mark.parametrize("shape", SHAPES)
def test_incomplete_elements_get_the_best_cell_that_fits(tmp_path, shape, order):
    with models.session(SecondOrderIncomplete=1):
        models.block(shape, order, divisions=1)
        models.write(tmp_path / "a.msh", binary=1)
    grid = read(tmp_path / "a.msh")
    quadratic = {"tetrahedron": 24, "hexahedron": 25, "prism": 26, "pyramid": 27}[shape]
    assert (CELL_TYPES[shape][0] if order % 2 else quadratic) in grid.types
    assert misplacement(grid) < 1e-8
    assert corner_volumes(grid).min() > 0
    assert grid.warnings.count("fewer nodes") == (order > 2)


@pytest.mark.parametrize("shape, order", [(shape, 1) for shape in SHAPES] + [
    ("tetrahedron", 2), ("tetrahedron", 3), ("hexahedron", 3), ("prism", 3)])
def test_paraview_measures_a_positive_volume(tmp_path, shape, order):
    with models.session():
        models.block(shape, order)
        models.write(tmp_path / "a.msh")
    sizes = Grid(simple.CellSize(Input=read(tmp_path / "a.msh", Dimensions=["3D"]).source))
    assert sizes.cell_data["Volume"].min() > 0
    assert sizes.cell_data["Volume"].sum() == pytest.approx(1)


@pytest.mark.parametrize("shape, order, incomplete", [
    (shape, order, 0) for shape in SHAPES[:3] for order in range(1, 6)] + [
    (shape, 2, 1) for shape in SHAPES] + [("pyramid", 1, 0)])
def test_gmsh_reads_back_the_same_elements(tmp_path, shape, order, incomplete):
    with models.session(SecondOrderIncomplete=incomplete):
        models.block(shape, order, divisions=1)
        models.write(tmp_path / "a.msh", binary=1)
        original = models.nodes(), models.elements()
    source = read(tmp_path / "a.msh").source
    for version in ("2.2", "4.1"):
        for binary in (0, 1):
            assert save(tmp_path / "b.msh", source, FormatVersion=version, Binary=binary) == ""
            with models.session():
                gmsh.open(str(tmp_path / "b.msh"))
                assert (models.nodes(), models.elements()) == original
