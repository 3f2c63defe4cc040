"""ParaView's common filters give the right values on our meshes, on one rank and on several."""
import json
from pathlib import Path

import numpy as np
import pytest
from blocks import CASES, DUCT
from helpers import DATA, EXAMPLES, read, run, save
from random_meshes import block, prisms
from simplices import Simplices, size_of
from test_parallel import mpiexec

NORMAL = [0.31, 0.83, 0.46]
MESHES = EXAMPLES + ["duct.msh", "curved-lines.msh", "mixed.msh", "polyhedra.h5m"]
# Cells that are not flat have no one size, and ParaView splits them otherwise than we do.
TOLERANCE = {"bracket.msh": 0.002, "truss.mir": 0.01, "shapes.jmsh": 0.01}


def rounded(points):
    return {tuple(np.round(point, 6)) for point in points}


def not_empty(sizes):
    return {key: size for key, size in sizes.items() if size > 1e-12}


def is_easy_to_find(grid, cell, simplex):
    """VTK seeks a point's cell from the nearest node, and fails if that is of another part."""
    nearest = ((grid.points - simplex.mean(axis=0)) ** 2).sum(axis=1).argmin()
    # In the plane z = 0, the shapes and their plinth have a cell each.
    return nearest in grid.cells[cell] and simplex[:, 2].any() == grid.points[:, 2].any()


# For each filter: the right value, given the simplices, the job and whether there are blocks.
EXPECTED = {
    "Slice": lambda mesh, job, blocks: mesh.sliced(0 if blocks else mesh.dimension),
    "Clip": lambda mesh, job, blocks: mesh.clipped(),
    "Threshold": lambda mesh, job, blocks: mesh.whole(lambda group: group >= job["group"]),
    "Contour": lambda mesh, job, blocks: mesh.sliced(),
    "Extract Surface": lambda mesh, job, blocks: mesh.skin(),
    "Cell Data to Point Data": lambda mesh, job, blocks: mesh.group_at_points(blocks),
    "Integrate Variables": lambda mesh, job, blocks: mesh.integral(),
    "Plot Over Line": lambda mesh, job, blocks: [
        *mesh.height(np.array(job["ends"])), *job["groups at ends"]]}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    """For each mesh, its simplices and what the filters are to be given."""
    folder = tmp_path_factory.mktemp("downstream")
    mixed = block(kinds=(12, 13), size=(4, 3, 3))
    mixed.points = np.round(mixed.points) @ [[1, 0.2, 0], [0, 1, 0.1], [0.3, 0, 1]]
    save(folder / "mixed.msh", mixed.source())
    save(folder / "polyhedra.h5m", prisms().source())
    paths = {path.name: path for path in [*DATA.iterdir(), *folder.iterdir(), DUCT,
                                          CASES / "msh/curved-lines.msh"]}
    found = {}
    for name in MESHES:
        grid = read(paths[name])
        mesh = Simplices(grid, grid.points.mean(axis=0) + 0.0123, NORMAL)
        # The line ends in large cells of the simplest kind.
        simple = [part for part in mesh.highest()[::5] if is_easy_to_find(grid, *part)]
        fewest = min(len(grid.cells[cell]) for cell, _ in simple)
        simple = [part for part in simple if len(grid.cells[part[0]]) == fewest]
        large = sorted(simple, key=lambda part: size_of(part[1]))[len(simple) // 2:]
        ends = [pick(large, key=lambda part: mesh.height(part[1]).mean()) for pick in (min, max)]
        found[name] = mesh, {
            "path": str(paths[name]), "origin": list(mesh.origin), "normal": NORMAL,
            "dimension": mesh.dimension, "group": int(np.median(np.unique(mesh.groups)) + 0.5),
            "ends": [list(simplex.mean(axis=0)) for _, simplex in ends],
            "groups at ends": [int(mesh.groups[cell]) for cell, _ in ends]}
    return found


@pytest.fixture(scope="module", params=[1, 3], ids=["1 rank", "3 ranks"])
def results(request, cases, tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    (folder / "jobs.json").write_text(json.dumps({name: job for name, (_, job) in cases.items()}))
    process = run(*mpiexec(request.param), "pvbatch", "--symmetric",
                  Path(__file__).with_name("downstream.py"), "jobs.json", "results.json",
                  cwd=folder)
    assert "ERR|" not in process.stderr and "WARN|" not in process.stderr, process.stderr
    return json.loads((folder / "results.json").read_text())


@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
@pytest.mark.parametrize("name", MESHES)
@pytest.mark.parametrize("filter", EXPECTED)
def test_filter(cases, results, filter, name, kind):
    mesh, job = cases[name]
    found = results[f"{name} {kind}"][filter]
    expected = EXPECTED[filter](mesh, job, kind == "Blocks")
    assert np.size(expected) and expected
    tolerance = TOLERANCE.get(name, 1e-5)
    if isinstance(expected, set):
        assert rounded(found) == rounded(expected)
    elif isinstance(expected, dict):
        assert not_empty(found) == pytest.approx(not_empty(expected), rel=tolerance)
    else:
        assert np.ravel(found) == pytest.approx(expected, rel=tolerance,
                                                abs=tolerance * np.abs(expected).max())


def test_the_figures_of_the_duct(results, cases):
    """These come from its geometry alone."""
    assert results["duct.msh Grid"]["Extract Surface"] == pytest.approx(10)
    assert results["duct.msh Blocks"]["Extract Surface"] == pytest.approx(10)
    assert cases["duct.msh"][0].whole(lambda group: 1) == pytest.approx(
        {"2 0": 1, "2 1": 1, "2 2": 8, "3 3": 1, "3 4": 1})
