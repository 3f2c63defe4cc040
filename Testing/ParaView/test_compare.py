"""Compare Meshes finds each planted fault, and nothing else."""
import gmsh_models as models
import numpy as np
import pytest
from helpers import Comparison, read
from paraview import simple
from random_meshes import Mesh, block


def compare(mesh, reference, **properties):
    return Comparison(mesh.source(), reference.source(), **properties)


def mixed():
    return block(kinds=(10, 12, 13))


def test_renumbered_copy_is_equal():
    result = compare(mixed().renumbered(), mixed())
    assert (result.equal, result.found, result.marked("Status")) == (1, {}, {})
    assert len(result.missing.cells) == 0


def test_cell_may_start_from_any_corner():
    mesh = mixed()
    turns = {10: [1, 2, 0, 3], 12: [1, 5, 6, 2, 0, 4, 7, 3], 13: [3, 5, 4, 0, 2, 1], 5: [1, 2, 0],
             9: [3, 0, 1, 2]}
    mesh.cells = [(kind, np.take(nodes, turns[kind])) for kind, nodes in mesh.cells]
    assert compare(mesh, mixed()).equal == 1


def test_moved_point():
    mesh = mixed()
    mesh.points[17] += [0, 0.003, 0.004]
    result = compare(mesh, mixed())
    assert (result.equal, result.found) == (0, {"Moved points": 1})
    assert result.marked("PointStatus") == {17: "Moved"}
    assert result.mesh.point_data["Distance"][17] == pytest.approx(0.005)
    assert result.marked("Status") == {i: "Moved"
                                       for i, (_, nodes) in enumerate(mesh.cells) if 17 in nodes}
    assert compare(mesh, mixed(), Tolerance=0.0051).equal == 1
    assert compare(mesh, mixed(), Tolerance=0.0049).equal == 0


def test_lost_and_extra_cell():
    whole = mixed()
    part = whole.with_cells([i for i in range(len(whole.cells)) if i != 7])
    lost = compare(part, whole)
    assert (lost.equal, lost.found) == (0, {"Missing cells": 1})
    assert np.array_equal(lost.missing.points[lost.missing.cells[0]],
                          whole.points[whole.cells[7][1]])
    extra = compare(whole, part)
    assert (extra.found, extra.marked("Status")) == ({"Extra cells": 1}, {7: "Extra"})


def test_repeated_cell_is_extra():
    mesh = mixed()
    assert compare(mesh.with_cells([3, *range(len(mesh.cells))]), mesh).found == {"Extra cells": 1}


@pytest.mark.parametrize("kind, order, status", [
    (10, [1, 0, 2, 3], "Flipped"), (12, [4, 5, 6, 7, 0, 1, 2, 3], "Flipped"),
    (5, [0, 2, 1], "Flipped"),
    (13, [3, 4, 5, 0, 1, 2], "Flipped"), (12, [0, 1, 3, 2, 4, 5, 7, 6], "Misordered"),
    (9, [0, 1, 3, 2], "Misordered")])
def test_flipped_and_misordered_cell(kind, order, status):
    mesh = mixed()
    cell = [own for own, _ in mesh.cells].index(kind)
    mesh.cells[cell] = (kind, np.take(mesh.cells[cell][1], order))
    result = compare(mesh, mixed())
    assert (result.equal, result.found,
            result.marked("Status")) == (0, {f"{status} cells": 1}, {cell: status})


@pytest.mark.parametrize("order, status", [
    ([1, 2, 0, 3, 5, 6, 4, 8, 9, 7], None), ([0, 2, 1, 3, 6, 5, 4, 7, 9, 8], "Flipped"),
    ([0, 1, 2, 3, 4, 5, 6, 7, 9, 8], "Misordered")])
def test_mid_edge_nodes_count(order, status):
    points = np.random.default_rng(0).random((10, 3))
    result = compare(Mesh(points, [(24, order)]), Mesh(points, [(24, range(10))]))
    assert result.marked("Status") == ({0: status} if status else {})


def test_changed_group():
    mesh = mixed()
    mesh.cell_data["GroupId"][0] = 1
    result = compare(mesh, mixed())
    assert (result.found, result.marked("Status")) == ({"Cells with changed groups": 1},
                                                       {0: "Group changed"})
    assert result.rows['Group "copper": cells'][2] == 1
    assert compare(mesh, mixed(), CompareGroups=0).equal == 1


def test_groups_go_by_name():
    mesh = block(names=("copper", "steel", "floor"))
    mesh.cell_data["GroupId"] = np.array([1, 0, 2, -1], np.int32)[mesh.cell_data["GroupId"]]
    assert compare(mesh, block()).equal == 1
    assert compare(block(names=("iron", "copper", "floor")), block()).found.keys() == {
        "Cells with changed groups", 'Extra group "iron"', 'Missing group "steel"'}


@pytest.mark.parametrize("value, error", [(0.25, 0.25), (np.nan, np.inf)])
def test_changed_value(value, error):
    mesh = mixed()
    mesh.cell_data["stress"][5, 4] += value
    mesh.point_data["velocity"][9, 2] -= value
    result = compare(mesh, mixed())
    assert result.found == {'Changed values of cell array "stress"': 1,
                            'Changed values of point array "velocity"': 1}
    assert result.marked("PointStatus") == {9: "Field differs"}
    assert result.marked("Status")[5] == "Field differs"
    assert result.mesh.cell_data["stress Difference"][5] == pytest.approx(error)
    largest = result.rows['Changed values of point array "velocity": largest error'][2]
    assert largest == pytest.approx(error)
    assert compare(mesh, mixed(), CompareFields=0).equal == 1
    assert compare(mesh, mixed(), FieldTolerance=0.5).equal == (error < 1)


def test_lost_array():
    mesh = mixed()
    del mesh.point_data["count"]
    assert compare(mesh, mixed()).found == {'Missing point array "count"': 1}


def test_coincident_points_and_cells():
    def doubled():
        mesh = mixed()
        mesh = mesh.with_cells([*range(len(mesh.cells))] * 2).unshared()
        mesh.points = np.r_[mesh.points, np.zeros((5, 3))]
        mesh.point_data = {"own": np.arange(len(mesh.points), dtype=float)}
        return mesh
    assert compare(doubled().renumbered(), doubled()).equal == 1
    for point in (40, -1):
        changed = doubled()
        changed.point_data["own"][point] = -1
        assert compare(changed.renumbered(),
                       doubled()).found == {'Changed values of point array "own"': 1}
    assert compare(mixed().unshared(), mixed()).equal == 1


def test_meshes_with_nothing_in_common():
    far = mixed()
    far.points = far.points * 1000 + 1e6
    far.points[0] = np.nan
    assert compare(far, mixed()).equal == 0
    assert compare(far, far).equal == 1
    assert compare(Mesh([], []), mixed()).found["Missing cells"] == len(far.cells)


def test_summary_measures_each_group(tmp_path):
    with models.session():
        models.two_rooms()
        models.write(tmp_path / "a.msh")
    rows = Comparison(read(tmp_path / "a.msh", Groups=["left room"]).source,
                      read(tmp_path / "a.msh").source).rows
    assert rows['Group "both": volume'] == pytest.approx((1, 2, -1))
    assert rows['Group "Physical Surface 5": area'] == pytest.approx((0, 2, -2))
    assert rows['Group "edge": length'] == pytest.approx((0, 1, -1))
    assert rows["Highest x"] == pytest.approx((1, 2, -1))


def test_any_data_set_can_be_compared():
    image = simple.Wavelet(WholeExtent=[0, 4, 0, 4, 0, 4])
    assert Comparison(simple.AppendDatasets(Input=image), image).equal == 1


def test_forgotten_reference_gives_one_error(shown):
    comparison = simple.CompareMeshes(Input=block().source())
    comparison.UpdatePipeline()
    assert comparison.FieldData["Equal"].GetRange() == (0, 0)
    assert shown().count("ERROR") == 1 and "there is no Reference" in shown()


def test_two_unread_files_do_not_pass_in_silence(shown):
    Comparison(simple.MSHReader(FileName="a.msh"), simple.MIRReader(FileName="a.mir"))
    assert "both meshes are empty" in shown()
