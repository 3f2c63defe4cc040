"""Making, merging and retagging DAGMC models, with DAGMC and OpenMC as the judges."""
import json
import re

import gmsh_models as models
import h5py
import numpy as np
import peers
import pytest
from blocks import CASES, DUCT, Blocks
from checking import BOX, Checkup, write_boxes
from h5m_files import CUBE, CUBE_FACES, Contents
from helpers import DATA, SUFFIXES, Comparison, Grid, open_file, read, run, save, status, try_save
from paraview import simple
from random_meshes import Mesh, block
from test_filled_slice import CLAD, FUEL, NESTED, layers

COMPLEMENT = CASES / "h5m/complement.h5m"


def in_dagmc(path):
    """The material and size of each volume as DAGMC has them, without the outside."""
    found = peers.python_with_dagmc(
        "import dagmc_library; result = dagmc_library.volumes(*arguments)", path)
    return [tuple(volume) for volume in found[:-1]]


def volumes_of(path):
    info = json.loads(run("meshbridge", "info", "--json", path).stdout)
    return {volume["id"]: (volume["material"], round(volume["size"], 3))
            for volume in info["volumes"]}


def moved(source, *shift):
    result = simple.Transform(Input=source)
    result.Transform.Translate = shift
    return result


def assert_openmc_agrees(path):
    leaks = run(peers.dagmc_programs() / "check_watertight", path, "-o", f"{path}.checked.h5m")
    assert re.search(r"^0/[1-9]\d* \(0%\) unsealed volumes", leaks.stdout, re.M), leaks.stdout
    info = json.loads(run("meshbridge", "info", "--json", path).stdout)
    own = [volume for volume in info["volumes"] if "Graveyard" not in volume["material"]]
    bounds = np.array([volume["bounds"] for volume in own])
    materials = {group["name"][4:].split("/")[0].removesuffix("_comp") for group in info["groups"]
                 if group["name"].startswith("mat:") and "Graveyard" not in group["name"]}
    sizes, log = peers.python_with_dagmc(
        "import openmc_runs; result = openmc_runs.run_openmc(*json.loads(*arguments))",
        json.dumps([str(path), sorted(materials), [volume["id"] for volume in own],
                    bounds[:, ::2].min(axis=0).tolist(), bounds[:, 1::2].max(axis=0).tolist()]))
    assert len(sizes) == len(own) > 0
    for volume, (size, deviation) in zip(own, sizes):
        assert abs(size - volume["size"]) <= 4 * deviation < 0.4 * volume["size"]
    # It stops at the first lost particle, and saves it.
    assert "Leakage Fraction" in log and not list(path.parent.glob("particle_*"))


def test_duct(tmp_path):
    path = tmp_path / "a.h5m"
    result = run("meshbridge", "convert", "--model", "DAGMC", "--add-graveyard", "--strict", DUCT,
                 path)
    assert result.stderr == ""
    found = in_dagmc(path)
    assert found[:2] == [("water", 1), ("steel", 1)] and found[2][0] == "Graveyard"
    assert peers.python("""
        import dagmc_h5m_file_inspector as inspector
        result = inspector.get_volumes_and_materials(*arguments)""", path) == {
            "1": "water", "2": "steel", "3": "Graveyard"}
    model = read(path)
    assert Checkup(model.source).faults == {} and "inlet" in model.groups
    wall = [nodes for nodes in model.cells if (model.points[nodes, 0] == 1).all()]
    assert sum(np.linalg.norm(np.cross(*np.diff(model.points[nodes], axis=0))) / 2
               for nodes in wall) == pytest.approx(1)
    assert_openmc_agrees(path)
    save(tmp_path / "b.h5m", open_file(DUCT, OutputType="Blocks"), Model="DAGMC", AddGraveyard=1)
    assert Comparison(open_file(tmp_path / "b.h5m"), model.source).equal == 1


@pytest.mark.parametrize("shape, order", [
    ("hexahedron", 1), ("prism", 2), ("pyramid", 1), ("tetrahedron", 3)])
def test_any_solids(tmp_path, shape, order):
    with models.session() as model:
        models.block(shape, order)
        model.setPhysicalName(3, model.addPhysicalGroup(3, [model.getEntities(3)[0][1]]), "a/b")
        models.write(tmp_path / "a.msh")
    assert "respelt" in save(tmp_path / "a.h5m", open_file(tmp_path / "a.msh"), Model="DAGMC")
    assert volumes_of(tmp_path / "a.h5m") == {1: ("mat:a_b", 1)}
    run("meshbridge", "check", tmp_path / "a.h5m")


def test_boundary_conditions_need_no_graveyard(tmp_path):
    run("meshbridge", "convert", "--model", "DAGMC", DUCT, tmp_path / "a.h5m", "--rename",
        "inlet=boundary:vacuum", "--rename", "outlet=boundary:vacuum", "--rename",
        "wall=boundary:reflecting", "--rename", "water=mat:water/rho:1.0")
    model = read(tmp_path / "a.h5m")
    assert set(model.points[np.concatenate(
        [model.cells[cell] for cell in model.groups["boundary:vacuum"]]), 0]) == {0, 2}
    assert volumes_of(tmp_path / "a.h5m") == {1: ("mat:water/rho:1.0", 1), 2: ("mat:steel", 1)}
    assert_openmc_agrees(tmp_path / "a.h5m")


def test_closed_surfaces_are_nested(tmp_path):
    source = layers((2, "brain"), (4, "scalp"), (3, "skull"))
    assert save(tmp_path / "a.h5m", source, Model="DAGMC", AddGraveyard=1) == ""
    assert sorted(in_dagmc(tmp_path / "a.h5m"))[1:] == [("brain", 8), ("scalp", 37), ("skull", 19)]
    assert_openmc_agrees(tmp_path / "a.h5m")


def test_groups_that_close_only_together(tmp_path):
    mesh = Mesh(CUBE, [(9, quad) for quad in CUBE_FACES], {},
                {"GroupId": np.array([0, 0, 0, 0, 0, 1], "i4")},
                {"GroupNames": ["lead", "boundary:vacuum"]})
    assert save(tmp_path / "a.h5m", mesh.source(), Model="DAGMC") == ""
    assert in_dagmc(tmp_path / "a.h5m") == [("lead", 1)]
    assert len(read(tmp_path / "a.h5m").groups["boundary:vacuum"]) == 2


@pytest.mark.parametrize("source, options, cause", [
    (lambda: Mesh(CUBE, [(5, face) for face in BOX[:-2]], {}, {"GroupId": np.zeros(10, "i4")},
                  {"GroupNames": ["cup"]}).source(), {"Model": "DAGMC"},
     "volume 1 (mat:cup) has 4 open edges, the first at (1, 0.5, 1)"),
    (lambda: open_file(CASES / "h5m/leaky.h5m"), {"Model": "DAGMC"}, "open edges"),
    (lambda: block().source(), {"Model": "DAGMC"}, "is in no group"),
    (lambda: open_file(DUCT), {"AddGraveyard": 1}, "set Model to DAGMC")])
def test_what_cannot_be_made_is_not_written(tmp_path, source, options, cause):
    assert cause in try_save(tmp_path / "a.h5m", source(), **options)[0]
    assert list(tmp_path.iterdir()) == []


def test_models_keep_or_lose_what_is_asked(tmp_path):
    assert save(tmp_path / "a.h5m", open_file(NESTED), AddGraveyard=1) == ""
    assert in_dagmc(tmp_path / "a.h5m")[:2] == [("fuel", 8), ("clad", 56)]
    save(tmp_path / "b.h5m", open_file(tmp_path / "a.h5m"), AddGraveyard=1)
    assert volumes_of(tmp_path / "b.h5m") == volumes_of(tmp_path / "a.h5m")
    assert "DAGMC model" in save(tmp_path / "c.h5m", open_file(NESTED), Model="Mesh")
    with h5py.File(tmp_path / "c.h5m") as file:
        assert "GEOM_SENSE_2" not in file["tstt/tags"]


def test_merge(tmp_path):
    second = simple.RenameGroups(Input=moved(open_file(COMPLEMENT), 20, 0, 0),
                                 Rename=[f"{FUEL}=mat:lead"])
    report = save(tmp_path / "a.h5m", simple.GroupDatasets(Input=[open_file(COMPLEMENT), second]))
    assert "graveyards replaced" in report and "not a valid" not in report
    assert [name for name, _ in in_dagmc(tmp_path / "a.h5m")] == [
        "fuel", "clad", "lead", "clad", "Graveyard"]
    model = read(tmp_path / "a.h5m")
    assert {name for name in model.groups if name.startswith("mat:")} == {
        FUEL, CLAD, "mat:lead", "mat:Graveyard", "mat:water_comp"}
    assert Checkup(model.source).faults == {}
    save(tmp_path / "second.h5m", second)
    run("meshbridge", "convert", COMPLEMENT, tmp_path / "second.h5m", tmp_path / "b.h5m")
    assert Comparison(open_file(tmp_path / "b.h5m"), model.source).equal == 1


def test_merge_with_a_mesh_runs_in_openmc(tmp_path):
    save(tmp_path / "duct.msh", moved(open_file(DUCT), 2.5, 0, 0))
    run("meshbridge", "convert", "--model", "DAGMC", "--add-graveyard", NESTED,
        tmp_path / "duct.msh", tmp_path / "a.h5m")
    assert [size for _, size in volumes_of(tmp_path / "a.h5m").values()][:4] == [8, 56, 1, 1]
    assert_openmc_agrees(tmp_path / "a.h5m")


def test_crossing_and_clipped_models_say_so(tmp_path):
    both = simple.GroupDatasets(Input=[open_file(NESTED), moved(open_file(NESTED), 3.5, 0.3, 0)])
    assert "Volumes that cross: volume 2" in save(tmp_path / "a.h5m", both)
    assert "not a valid DAGMC model. Volumes that are not watertight" in save(
        tmp_path / "b.h5m", simple.Clip(Input=open_file(NESTED)))


def test_other_meshes_are_joined(tmp_path):
    save(tmp_path / "next.msh", moved(open_file(DUCT), 0, 0, 5))
    run("meshbridge", "convert", DUCT, tmp_path / "next.msh", tmp_path / "a.jmsh")
    assert {name: len(cells) for name, cells in read(tmp_path / "a.jmsh").groups.items()} == {
        name: 2 * len(cells) for name, cells in read(DUCT).groups.items()}


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
def test_rename_in_every_format(tmp_path, suffix, kind):
    save(first := tmp_path / f"a{suffix}", open_file(DUCT))
    renames = ["water=steel", "steel=water", "outlet=ends", "inlet=ends"]
    save(second := tmp_path / f"b{suffix}",
         simple.RenameGroups(Input=open_file(first, OutputType=kind), Rename=renames))
    before, after = ({name: sorted(tuple(grid.points[grid.cells[cell]].mean(axis=0).round(9))
                                   for cell in cells) for name, cells in grid.groups.items()}
                     for grid in (read(first), read(second)))
    assert after == {"steel": before["water"], "water": before["steel"], "wall": before["wall"],
                     "ends": sorted(before["inlet"] + before["outlet"])}


def test_rename_keeps_blocks_and_time_and_refuses_what_it_cannot_do(tmp_path):
    renamed = simple.RenameGroups(Input=open_file(DATA / "bracket.msh", OutputType="Blocks"),
                                  Rename=["Rib=Web"])
    last = renamed.Input.TimestepValues[-1]
    assert np.array_equal(Blocks(renamed, last)["Web"].point_data["Temperature"],
                          Blocks(renamed.Input, last)["Rib"].point_data["Temperature"])
    for text, cause in [("Rip=Web", 'no group "Rip"'), ("Rib", "OLD=NEW"), ("Rib=", "OLD=NEW")]:
        renamed.Rename = [text]
        assert "could not be read" in try_save(tmp_path / "a.msh", renamed)[0]
        assert cause in status(renamed)[0]


@pytest.mark.parametrize("renames, expected", [
    (["mat:a=mat:lead/rho:11.3"], ["lead", "lead", "b"]), (["mat:b=mat:a"], ["a", "a", "a"]),
    (["Volume 2=mat:b"], ["a", "b", "b"]), (["Volume 3=mat:gold"], ["a", "a", "gold"]),
    (["mat:a=mat:b", "mat:b=mat:a"], ["b", "b", "a"])])
def test_retag(tmp_path, renames, expected):
    path = write_boxes(tmp_path / "a.h5m", [([x, 0, 0], [x + 1, 1, 1]) for x in (0, 2, 4)],
                       {"mat:a": [1, 2], "mat:b": [3], "temp:300": [1]})
    renamed = simple.RenameGroups(Input=open_file(path), Rename=renames)
    assert save(tmp_path / "b.h5m", renamed) == ""
    assert in_dagmc(tmp_path / "b.h5m") == [(name, 1) for name in expected]
    saved, shown = read(tmp_path / "b.h5m"), Grid(renamed)
    assert saved.groups == shown.groups and "temp:300" in saved.groups
    assert np.array_equal(saved.cell_data["ForwardMaterial"], shown.cell_data["ForwardMaterial"])
    assert len(saved.field_data["SetId"]) == 7 + len(set(expected))


def test_retag_keeps_all_else_of_a_real_model(samples, tmp_path):
    path = samples / "h5m/dagmc_pincell.h5m"
    name = volumes_of(path)[1][0]
    run("meshbridge", "convert", path, tmp_path / "a.h5m", "--rename", f"{name}=mat:lead")
    assert volumes_of(tmp_path / "a.h5m") == {
        number: ("mat:lead" if material == name else material, size)
        for number, (material, size) in volumes_of(path).items()}
    assert len(Contents(tmp_path / "a.h5m").sets) == len(Contents(path).sets)
    assert in_dagmc(tmp_path / "a.h5m")[0][0] == "lead"


def test_retagged_model_runs_in_openmc(tmp_path):
    run("meshbridge", "convert", COMPLEMENT, tmp_path / "a.h5m", "--rename", "Volume 1=mat:lead")
    assert_openmc_agrees(tmp_path / "a.h5m")
