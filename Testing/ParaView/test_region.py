"""Comparing what conversions do: other cells, other units, and every time step."""
import json

import gmsh
import gmsh_models as models
import numpy as np
import pytest
from helpers import DATA, Comparison, Grid, open_file, read, run, save
from paraview import simple
from random_meshes import Mesh, block, prisms

BRACKET = DATA / "bracket.msh"


def rooms(path, size=0.5, wall=1.0, order=1):
    """A box of 2 x 1 x 1 with a wall across it, and groups on two of its sides."""
    with models.session(CharacteristicLengthMax=size) as model:
        occ = model.occ
        occ.fragment([(3, occ.addBox(0, 0, 0, wall, 1, 1))],
                     [(3, occ.addBox(wall, 0, 0, 2 - wall, 1, 1))])
        occ.synchronize()
        for name, dimension, box in [("water", 3, (0, 0, 0, wall, 1, 1)),
                                     ("steel", 3, (wall, 0, 0, 2, 1, 1)),
                                     ("inlet", 2, (0, 0, 0, 0, 1, 1)),
                                     ("floor", 2, (0, 0, 0, 2, 1, 0))]:
            found = model.getEntitiesInBoundingBox(*(box + np.repeat([-1e-3, 1e-3], 3)), dimension)
            model.setPhysicalName(dimension, model.addPhysicalGroup(
                dimension, [tag for _, tag in found]), name)
        model.mesh.generate(3)
        model.mesh.setOrder(order)
        return open_file(models.write(path))


def by_region(source, reference, **properties):
    return Comparison(source, reference, Match="Region", **properties)


@pytest.mark.parametrize("other", [{"size": 0.23}, {"order": 2}, {"size": 1, "order": 3}])
def test_other_refinement_and_order_are_equal(tmp_path, other):
    sources = rooms(tmp_path / "a.msh", **other), rooms(tmp_path / "b.msh")
    result = by_region(*sources)
    assert (result.equal, result.found, result.marked("Status")) == (1, {}, {})
    assert result.rows['Group "steel": volume'] == pytest.approx((1, 1, 0))
    assert result.rows['Group "floor": area'] == pytest.approx((2, 2, 0))
    assert Comparison(*sources).equal == 0


@pytest.mark.parametrize("mesh", [block(kinds=(12,)), block(kinds=(10, 12, 13)), prisms()])
def test_split_cells_are_equal(mesh):
    split = simple.Tetrahedralize(Input=mesh.source())
    assert by_region(split, mesh.source()).found == by_region(mesh.source(), split).found == {}
    assert by_region(mesh.unshared().renumbered().source(), mesh.source()).equal == 1
    assert Comparison(split, mesh.source()).cause == "cells split"


def test_hanging_nodes_are_no_boundary():
    def cubes(*boxes):
        unit = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
        unit = np.r_[unit, unit + [0, 0, 1]]
        return Mesh(np.vstack([low + unit * size for low, size in boxes]),
                    [(12, range(8 * i, 8 * i + 8)) for i in range(len(boxes))]).source()
    hanging = cubes(([0, 0, 0], [1, 2, 1]), ([1, 0, 0], 1), ([1, 1, 0], 1))
    assert by_region(hanging, cubes(([0, 0, 0], [2, 2, 1]))).equal == 1
    assert by_region(cubes(([0, 0, 0], [1, 2, 1]), ([1, 0, 0], 1)), hanging).equal == 0


@pytest.mark.parametrize("size", [0.2, 1])
def test_moved_interface_is_coloured_where_it_lies(tmp_path, size):
    result = by_region(rooms(tmp_path / "a.msh", size, wall=1.1), rooms(tmp_path / "b.msh"))
    assert result.found.keys() == {f'Group "{name}": {what}' for name in ("water", "steel")
                                   for what in ("boundary moved", "volume changed")}
    assert result.rows['Group "water": boundary moved: largest error'][2] == pytest.approx(0.1)
    assert result.rows['Group "water": volume'] == pytest.approx((1.1, 1, 0.1))
    faulty = Grid(result.source, port=3)
    assert len(faulty.cells) == len(result.marked("Status")) > 0 and result.cause is None
    assert all(abs(faulty.points[cell, 0] - 1.05).min() < 0.051 for cell in faulty.cells)
    assert by_region(result.source.Input, result.source.Reference, CompareGroups=0).equal == 1
    assert by_region(result.source.Input, result.source.Reference, Tolerance=0.11).equal == 1


def test_cavity_is_missing():
    whole = block(size=(3, 3, 3), kinds=(12,))
    holed = whole.with_cells([i for i in range(len(whole.cells)) if i != 13])
    result = by_region(holed.source(), whole.source(), CompareGroups=0)
    assert "Space: boundary moved" in result.found
    assert np.array_equal(result.missing.points[result.missing.cells[0]],
                          whole.points[whole.cells[13][1]])
    assert by_region(whole.source(), holed.source()).marked("Status")[13] == "Extra"


def test_curved_cells_count_as_curved(tmp_path):
    with models.session(CharacteristicLengthMax=0.6) as model:
        model.occ.addSphere(0, 0, 0, 1)
        model.occ.synchronize()
        model.addPhysicalGroup(3, [1])
        model.mesh.generate(3)
        straight = open_file(models.write(tmp_path / "straight.msh"))
        model.mesh.setOrder(2)
        curved = open_file(models.write(tmp_path / "curved.msh"))
        places, weights = model.mesh.getIntegrationPoints(11, "Gauss4")
        volume = (gmsh.model.mesh.getJacobians(11, places)[1].reshape(-1, len(weights))
                  @ weights).sum()
    result = by_region(straight, curved)
    assert (result.equal, result.cause) == (0, "order lowered")
    assert result.rows["Total volume"][1] == pytest.approx(volume, rel=1e-7)
    grid = Grid(curved)
    turned = Mesh(grid.points, [(24, cell[[1, 2, 0, 3, 5, 6, 4, 8, 9, 7]]) for cell in grid.cells])
    assert by_region(turned.source(), curved, CompareGroups=0).equal == 1


def test_fields_are_interpolated_and_count_only_with_a_tolerance(tmp_path):
    def with_field(source, function):
        return simple.Calculator(Input=source, ResultArrayName="u", Function=function)
    fine, coarse = rooms(tmp_path / "a.msh", 0.3), rooms(tmp_path / "b.msh", order=2)
    reference = with_field(coarse, "coordsX + 2 * coordsY")
    assert by_region(with_field(fine, "coordsX + 2 * coordsY"), reference,
                     FieldTolerance=1e-9).equal == 1
    shifted = with_field(fine, "coordsX + 2 * coordsY + 0.04")
    result = by_region(shifted, reference)
    assert result.equal == 1 and list(result.section("Note")) == [
        'Changed values of point array "u"']
    assert result.mesh.point_data["u Difference"] == pytest.approx(0.04)
    assert [by_region(shifted, reference, FieldTolerance=share).equal
            for share in (0.009, 0.011)] == [0, 1]


@pytest.mark.parametrize("match", ["Cells", "Region"])
@pytest.mark.parametrize("change, cause", [
    (lambda p: 1000 * p, "scale 1000"), (lambda p: p + [1, 0, -2.5], "shift by (1, 0, -2.5)"),
    (lambda p: p[:, [0, 2, 1]], "axes y and z swapped"),
    (lambda p: p * [-1, 1, 1], "axis x mirrored"),
    (lambda p: 0.0254 * p + [0, 3, 0], "scale 0.0254, shift by (0, 3, 0)"),
    (lambda p: p * [1, 1.1, 1], None), (lambda p: p + 0.05 * np.sin(7 * p), None)])
def test_cause(change, cause, match):
    mesh = block().renumbered()
    mesh.points = change(mesh.points)
    result = Comparison(mesh.source(), block().source(), Match=match)
    assert (result.equal, result.cause) == (0, cause)


def test_cause_in_cells_and_names(tmp_path):
    linear, quadratic = rooms(tmp_path / "a.msh"), rooms(tmp_path / "b.msh", order=2)
    assert Comparison(linear, quadratic).cause == "order lowered"
    assert Comparison(simple.RenameGroups(Input=linear, Rename=["water=oil"]),
                      linear).cause == 'groups renamed ("water" to "oil")'
    scaled = simple.Transform(Input=rooms(tmp_path / "c.msh", 0.3))
    scaled.Transform.Scale = [1000] * 3
    assert by_region(scaled, linear).cause == "scale 1000"


@pytest.mark.parametrize("time", [0, -1])
def test_lost_steps_never_pass(tmp_path, time):
    original = open_file(BRACKET)
    original.UpdatePipeline(original.TimestepValues[time])
    save(tmp_path / "a.msh", original)
    result = Comparison(open_file(tmp_path / "a.msh"), original)
    assert result.equal == 0 and "Time steps: 1, against 4" in result.section("Time")
    assert any("missing" in line for line in result.section("Time"))


def test_one_changed_step_is_found_and_named(tmp_path):
    original = open_file(BRACKET)
    times = list(original.TimestepValues)
    changed = simple.ProgrammableFilter(Input=open_file(BRACKET), CopyArrays=1, Script=f"""
time = inputs[0].VTKObject.GetInformation().Get(inputs[0].VTKObject.DATA_TIME_STEP())
output.PointData.append(inputs[0].PointData["Temperature"] + (time == {times[2]}), "Temperature")
""")
    result = Comparison(changed, original)
    assert (result.equal, result.found) == (0, {})
    assert result.table["Aspect"][0] == "The meshes differ, at step 2"
    assert not any(np.isnan(result.table[name]).any() for name in ("Input", "Reference"))
    for time in (times[2], times[3]):
        shown = Grid(result.source, time)
        assert (shown.field_data["Equal"][0], shown.cell_data["Status"].any()) == (
            0, time == times[2])
    assert Comparison(open_file(BRACKET), original).equal == 1
    changed.UpdatePipeline(times[0])
    original.UpdatePipeline(times[0])
    assert Comparison(changed, original, CompareTimeSteps=0).equal == 1


def test_command(tmp_path):
    rooms(a := tmp_path / "a.msh", 0.3, wall=1.1)
    rooms(b := tmp_path / "b.msh")
    rooms(c := tmp_path / "c.msh", 0.3, order=2)
    assert run("meshbridge", "diff", "--match", "region", c, b).stdout == "The meshes are equal.\n"
    assert 'Group "steel": boundary moved, by up to 0.1\n' in run(
        "meshbridge", "diff", "--match", "region", a, b, code=1).stdout
    report = json.loads(run("meshbridge", "diff", "--match", "region", a, b, "--json", "--output",
                            tmp_path / "d.jmsh", code=1).stdout)
    shown = by_region(open_file(a), open_file(b))
    assert report["equal"] is False
    assert [row["aspect"] for row in report["summary"]] == shown.table["Aspect"]
    assert np.array_equal(read(tmp_path / "d.jmsh").cell_data["Status"],
                          shown.mesh.cell_data["Status"])
    run("meshbridge", "convert", b, tmp_path / "e.msh", "--rename", "steel=iron")
    assert 'Likely cause: groups renamed ("steel" to "iron")' in run(
        "meshbridge", "diff", tmp_path / "e.msh", b, code=1).stdout
