"""Check Mesh finds each planted fault, and none in a sound mesh."""
import json
from collections import Counter

import gmsh
import gmsh_models as models
import numpy as np
import pytest
from blocks import CASES, DUCT
from checking import BOX, Checkup, write_boxes
from helpers import DATA, EXAMPLES, open_file, read, run
from paraview import simple
from random_meshes import Mesh, block
from test_samples import manifest

SEEDS = range(4)
MIRRORS = {10: [1, 0, 2, 3], 12: [4, 5, 6, 7, 0, 1, 2, 3], 13: [3, 4, 5, 0, 1, 2], 5: [0, 2, 1],
           9: [3, 2, 1, 0]}


def sound(seed):
    mesh = block(seed, kinds=[(10,), (12,), (13,), (10,)][seed], size=(3, 3, 2))
    del mesh.cell_data["stress"]
    return mesh.renumbered(seed)


def pick(mesh, seed, is_solid=True):
    return int(np.random.default_rng(seed).choice(
        [i for i, (kind, _) in enumerate(mesh.cells) if (kind >= 10) == is_solid]))


def flip(mesh, cell):
    kind, nodes = mesh.cells[cell]
    mesh.cells[cell] = (kind, np.take(nodes, MIRRORS[kind]))


@pytest.mark.parametrize("seed", SEEDS)
class TestPlantedFaults:
    def test_none(self, seed):
        result = Checkup(sound(seed).source())
        assert (result.valid, result.faults, result.marked) == (1, {}, {})
        assert result.table["Aspect"][0] == "The mesh is sound"

    @pytest.mark.parametrize("is_solid, fault", [(True, "Inverted"), (False, "Mixed orientation")])
    def test_flipped_cell(self, seed, is_solid, fault):
        mesh = sound(seed)
        flip(mesh, cell := pick(mesh, seed, is_solid))
        result = Checkup(mesh.source())
        assert (result.valid, result.marked) == (0, {cell: fault})
        assert np.array_equal(result.faulty.points[result.faulty.cells[0]],
                              mesh.points[mesh.cells[cell][1]])

    def test_repeated_node(self, seed):
        mesh = sound(seed)
        nodes = mesh.cells[cell := pick(mesh, seed)][1]
        nodes[1] = nodes[0]
        assert Checkup(mesh.source()).marked[cell] == "Degenerate"

    def test_flat_cell(self, seed):
        mesh = sound(seed)
        nodes = mesh.cells[cell := pick(mesh, seed)][1]
        mesh.points[nodes, 2] = mesh.points[nodes, :2] @ [0.3, 0.7]
        assert Checkup(mesh.source()).marked[cell] == "Degenerate"

    @pytest.mark.parametrize("is_solid", [True, False])
    def test_repeated_cell(self, seed, is_solid):
        mesh = sound(seed)
        twice = mesh.with_cells([*range(len(mesh.cells)), pick(mesh, seed, is_solid)])
        assert Checkup(twice.source()).marked[len(mesh.cells)] == "Repeated"

    def test_boundary_cell_on_no_face(self, seed):
        mesh = sound(seed)
        nodes = mesh.cells[cell := pick(mesh, seed, False)][1]
        mesh.points = np.r_[mesh.points, [mesh.points[nodes[0]] - [0, 0, 0.2]]]
        mesh.point_data, nodes[0] = {}, len(mesh.points) - 1
        assert Checkup(mesh.source()).marked == {cell: "Loose boundary"}

    @pytest.mark.parametrize("value", [np.nan, np.inf])
    def test_coordinate(self, seed, value):
        mesh = sound(seed)
        mesh.points[seed, seed % 3] = value
        result = Checkup(mesh.source())
        assert result.faults == {"Non-finite coordinates": (1, f"point {seed}")}
        assert result.marked == {i: "Not finite" for i, (_, nodes) in enumerate(mesh.cells)
                                 if seed in nodes}


def test_face_shared_by_three_solids():
    points = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1], [0.2, 0.2, 2]]
    cells = [(10, [0, 1, 2, 3]), (10, [0, 2, 1, 4]), (10, [0, 1, 2, 5])]
    assert Checkup(Mesh(points, cells[:2]).source()).valid == 1
    assert Checkup(Mesh(points, cells).source()).marked == {i: "Shared by three" for i in range(3)}


@pytest.mark.parametrize("shape, order", [
    ("tetrahedron", 2), ("tetrahedron", 3), ("hexahedron", 2), ("hexahedron", 3), ("prism", 2),
    ("pyramid", 2)])
def test_curved_cells_are_inverted_where_gmsh_finds_them_so(tmp_path, shape, order):
    """One node on an edge is pushed ever further along it, while the corners stay."""
    seen = set()
    for push in (0.1, 0.45):
        with models.session(SecondOrderIncomplete=shape == "pyramid"):
            models.block(shape, order)
            gmsh.model.addPhysicalGroup(3, [gmsh.model.getEntities(3)[0][1]])
            [kind], [tags], [rows] = gmsh.model.mesh.getElements(3)
            places, corners = models.nodes(), gmsh.model.mesh.getElementProperties(kind)[5]
            edge = np.subtract(places[rows[0]], places[rows[1]]) * (1 + (shape == "pyramid"))
            gmsh.model.mesh.setNode(rows[corners], list(
                places[rows[corners]] + push * edge / (order - 1) ** 2), [])
            probes = gmsh.model.mesh.getElementProperties(kind)[4].reshape(-1, 3)
            jacobians = gmsh.model.mesh.getJacobians(kind, probes[probes[:, 2] < 1].ravel()
                                                     if shape == "pyramid" else probes.ravel())[1]
            inverted = set(tags[jacobians.reshape(len(tags), -1).min(axis=1) < 0])
            models.write(tmp_path / f"{push}.msh")
        result = Checkup(open_file(tmp_path / f"{push}.msh"))
        assert set(result.mesh.cell_data["ElementTag"][list(result.marked)]) == inverted
        seen.add(bool(inverted))
    assert seen == {False, True}


def test_notes_do_not_fail():
    """Two small squares hang on a large one. A fourth is apart, with a node on another's."""
    points = [[0, 0], [2, 0], [2, 2], [0, 2], [2, 1], [3, 0], [3, 1], [3, 2], [9, 9],
              [3, 2], [4, 2], [4, 3], [3, 3]]
    quads = [[0, 1, 2, 3], [1, 5, 6, 4], [4, 6, 7, 2], [9, 10, 11, 12]]
    result = Checkup(Mesh(np.c_[points, np.zeros(13)], [(9, quad) for quad in quads]).source())
    assert result.valid == 1
    assert result.notes.pop("Sides of the skin that are in no boundary group")[0] == 14
    assert result.notes == {
        "Unused points": (1, "point 8"), "Coincident points": (1, "point 9"),
        "Hanging nodes": (1, "point 4"), "Separate pieces": (2, "point 0; point 9"),
        "Worst quality": (1, "scaled Jacobian 1, of quad 0")}


@pytest.mark.parametrize("kind, array", [(10, "Tet"), (12, "Hex")])
def test_worst_quality_is_that_of_paraviews_mesh_quality(kind, array):
    mesh = block(kinds=(kind,))
    solids = mesh.with_cells([i for i, cell in enumerate(mesh.cells) if cell[0] == kind]).source()
    quality = simple.MeshQuality(Input=solids, **{f"{array}QualityMeasure": "Scaled Jacobian"})
    quality.UpdatePipeline()
    worst = Checkup(solids).notes["Worst quality"][1]
    assert float(worst.split()[2].rstrip(",")) == pytest.approx(
        quality.CellData["Quality"].GetRange()[0], rel=1e-3)


APART = [([0, 0, 0], [1, 1, 1]), ([2, 0, 0], [3, 1, 1])]
NESTED = [([1, 1, 1], [2, 2, 2]), ([0, 0, 0], [3, 3, 3])]
TWO = {"mat:a": [1], "mat:b": [2]}


@pytest.mark.parametrize("turn", [None, 1, 2])
@pytest.mark.parametrize("boxes, groups, changes, expected", [
    (APART, TWO, {}, {}),
    (NESTED, TWO, {"senses": {0: (1, 2)}}, {}),
    ([APART[0], ([1, 0.5, 0], [2, 2, 1])], TWO, {}, {}),
    (APART, TWO, {"faces": {1: BOX[1:]}}, {"Volumes that are not watertight": "volume 2 (mat:b)"}),
    (APART, TWO, {"senses": {1: (0, 2)}}, {"Volumes that are inside out": "volume 2 (mat:b)"}),
    (APART, TWO, {"faces": {0: np.r_[BOX[:1, ::-1], BOX[1:]]}},
     {"Volumes that are inside out": "volume 1 (mat:a), in part",
      "Faces of mixed orientation in one surface": "triangle 17"}),
    ([APART[0], ([0.9, 0, 0], [2, 1, 1])], TWO, {}, {"Volumes that cross": "volume 1 (mat:a) and"}),
    ([([0, 4, 4], [10, 4.2, 4.2]), ([7, 0, 4.1], [7.2, 10, 4.3])], TWO, {},
     {"Volumes that cross": "volume 1 (mat:a) and volume 2"}),
    (NESTED, TWO, {},
     {"Volumes inside another, with no shared surface": "volume 1 (mat:a) is in volume 2"}),
    (APART, TWO, {"links": {0: (1, 2)}},
     {"Surfaces whose senses disagree with their links": "surface 1"}),
    (APART, {"mat:a": [1], "mat:x_comp": [2]}, {}, {"Volumes with no material": "volume 2"}),
    (APART, {"mat:a": [1, 2], "mat:b": [2]}, {},
     {"Volumes with two materials or more": "volume 2 (mat:a, mat:b)"})])
def test_dagmc(tmp_path, boxes, groups, changes, expected, turn):
    source = open_file(write_boxes(tmp_path / "a.h5m", boxes, groups, **changes))
    if turn:
        source = simple.Transform(Input=source)
        source.Transform.Rotate = list(np.random.default_rng(turn).uniform(0, 360, 3))
    result = Checkup(source)
    assert {what: where[:len(expected.get(what, ""))]
            for what, (_, where) in result.faults.items()} == expected
    assert bool(result.marked) == bool(expected) != result.valid
    assert "No graveyard" in result.notes


@pytest.mark.parametrize("properties", [
    {"OutputType": "Blocks"}, {"HideGraveyard": 1}, {"Groups": ["mat:clad/rho:6.5"]}])
def test_part_of_a_sound_model_is_sound(properties):
    assert Checkup(open_file(CASES / "h5m/complement.h5m", **properties)).faults == {}


@pytest.mark.parametrize("path, code, text", [
    (CASES / "h5m/nested.h5m", 0, "note: No graveyard"), (DUCT, 0, "The mesh is sound."),
    (CASES / "h5m/complement.h5m", 0, "The mesh is sound."),
    (CASES / "h5m/leaky.h5m", 1, "watertight: 2 (volume 1 (mat:fuel/rho:10.5) has 3 open"),
    (CASES / "h5m/overlapping.h5m", 1, "cross: volume 1"),
    (CASES / "h5m/no-material.h5m", 1, "no material: volume 2"),
    (CASES / "msh/one-flipped.msh", 1, "in one surface: triangle 2"),
    *[(DATA / name, 0, "The mesh is sound.") for name in EXAMPLES]])
def test_command(path, code, text):
    result = run("meshbridge", "check", path, code=code)
    assert text in result.stdout and result.stderr == ""


def test_command_names_cells_as_the_file_does(tmp_path):
    (tmp_path / "a.msh").write_text("""$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5
10 0 0 0\n20 1 0 0\n30 0 1 0\n40 0 0 1\n55 5 5 5\n$EndNodes
$Elements\n1\n77 4 2 3 1 20 10 30 40\n$EndElements\n""")
    report = json.loads(run("meshbridge", "check", tmp_path / "a.msh", "--json", "--output",
                            tmp_path / "b.jmsh", code=1).stdout)
    assert [fault["where"] for fault in report["faults"]] == [
        ['tetrahedron 77 in "Physical Volume 3"']]
    assert ["node 55"] in [note["where"] for note in report["notes"]]
    assert list(read(tmp_path / "b.jmsh").cell_data["Fault"]) == [3]
    assert "none.msh" in run("meshbridge", "check", tmp_path / "none.msh", code=2).stderr


def test_converted_boundary_is_still_sound(tmp_path):
    """Gmsh turns the four sides of `wall` differently, and other formats have no entities."""
    run("meshbridge", "convert", DUCT, tmp_path / "a.jmsh")
    run("meshbridge", "check", tmp_path / "a.jmsh")


def least_jacobians(grid):
    """For each solid, the least at its nodes, by VTK's own shape functions."""
    least = np.full(len(grid.cells), np.inf)
    for kind in set(grid.types) & {10, 12, 24}:
        own = np.flatnonzero(grid.types == kind)
        cell, points = grid.vtk.GetCell(own[0]), grid.points[np.array([grid.cells[i] for i in own])]
        for place in np.reshape(cell.GetParametricCoords(), (-1, 3)):
            cell.InterpolateDerivs(place, slopes := [0.0] * (3 * points.shape[1]))
            least[own] = np.minimum(least[own], np.linalg.det(np.reshape(slopes, (3, -1)) @ points))
    return least


def is_confirmed(grid, fault, cells):
    if fault == "Inverted":
        solids = {cell for cell in cells if grid.dimensions[cell] == 3}
        return solids == set(np.flatnonzero(least_jacobians(grid) < 0)) != set()
    if fault == "Degenerate":
        return all(len(np.unique(grid.points[grid.cells[cell]].round(12), axis=0))
                   < len(grid.cells[cell])
                   or np.linalg.matrix_rank(np.diff(grid.points[grid.cells[cell]], axis=0), 1e-12)
                   < grid.dimensions[cell] for cell in cells)
    uses = Counter((group, *edge) for nodes, group, dimension in zip(
        grid.cells, grid.cell_data["GroupId"], grid.dimensions) if dimension == 2
        for edge in zip(nodes, np.roll(nodes, -1)))
    return fault == "Mixed orientation" and max(uses.values()) > 1


@pytest.mark.parametrize("name", [row["file"] for row in manifest()])
def test_each_sample_that_fails_is_faulty(samples, name):
    result = Checkup(open_file(samples / name))
    marked = result.marked
    assert bool(marked) != result.valid
    for fault in set(marked.values()):
        assert is_confirmed(result.mesh, fault, [cell for cell in marked if marked[cell] == fault])


def test_unread_file_is_not_valid(shown):
    check = simple.CheckMesh(Input=simple.MSHReader(FileName="none.msh"))
    check.UpdatePipeline()
    assert check.FieldData["Valid"].GetRange() == (0, 0) and "could not be read" in shown()
