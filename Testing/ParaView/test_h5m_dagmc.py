"""A saved DAGMC model is sound: by h5py, by DAGMC itself, and by its users' inspector."""
import shutil

import h5py
import numpy as np
import pytest
from paraview import simple

import peers
from h5m_files import Contents, check_moab_loads, opaque
from h5m_models import write_dagmc
from helpers import ROOT, open_file, produce, read, run, save

CASES = ROOT / "Testing" / "Cases" / "h5m"


def saved(path, source):
    warnings = save(path, source)
    check_moab_loads(path)
    return Contents(path), warnings


def materials(contents):
    """The ids of the volumes that each named set holds."""
    ids = contents.set_values("GLOBAL_ID")
    return {name: sorted(ids[place][0] for _, place in contents.sets[index]["contents"])
            for index, name in contents.set_values("NAME").items()}


def mirrored(source, scale=(-1, 1, 1)):
    transform = simple.Transform(source)
    transform.Transform.Scale, transform.Transform.Translate = scale, [1000, 0, 0]
    return transform


def renamed(source, path, old, new):
    shutil.copy(source, path)
    with h5py.File(path, "r+") as file:
        names = file["tstt/tags/NAME/values"]
        place = [value.tobytes().rstrip(b"\0").decode() for value in names[:]].index(old)
        names[place] = opaque([new])[0]
    return path


def with_inner_wall_turned(path):
    """nested.h5m with the normals of the fuel's wall pointing out of the cladding."""
    shutil.copy(CASES / "nested.h5m", path)
    with h5py.File(path, "r+") as file:
        triangles = file["tstt/elements/Tri3/connectivity"]
        senses = file["tstt/tags/GEOM_SENSE_2/values"]
        triangles[:12] = triangles[:12][:, ::-1]
        senses[0] = senses[0][::-1]
    assert Contents(path).volumes() == pytest.approx({1: 8, 2: 56})
    return path


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("groups, sizes", [
    (["mat:clad/rho:6.5"], {2: 56}), (["Volume 2"], {2: 56}), (["mat:fuel/rho:10.5"], {1: 8}),
    (["Volume 2", "mat:fuel/rho:10.5"], {1: 8, 2: 56}), (["Surface 1"], {1: 8}),
    (["Surface 1", "Surface 2"], {1: 8, 2: 56})])
def test_only_the_ticked_volumes_are_saved(tmp_path, is_turned, groups, sizes):
    path = with_inner_wall_turned(tmp_path / "a.h5m") if is_turned else CASES / "nested.h5m"
    after, warnings = saved(tmp_path / "b.h5m", open_file(path, Groups=groups))
    assert after.volumes() == pytest.approx(sizes) and "may be open" not in warnings
    names = {1: "mat:fuel/rho:10.5", 2: "mat:clad/rho:6.5"}
    assert materials(after) == {names[volume]: [volume] for volume in sizes}


@pytest.mark.parametrize("name, is_hidden", [
    ("mat:graveyard_outer", True), ("mat:My GRAVEYARD/rho:0", True), ("graveyard", True),
    ("temp:300/mat:Graveyard", True), ("mat_graveyard_1", True), ("mat:grave", False),
    ("tally:graveyard", False)])
def test_a_material_that_contains_graveyard_is_one(tmp_path, name, is_hidden):
    path = renamed(CASES / "outer-graveyard.h5m", tmp_path / "a.h5m", "mat:graveyard_outer", name)
    assert (read(path, HideGraveyard=1).points[:, 0].max() == 2) == is_hidden


def test_the_outside_keeps_its_material_without_the_graveyard(tmp_path):
    path = renamed(CASES / "complement.h5m", tmp_path / "a.h5m", "mat:clad/rho:6.5", "mat:clad")
    after, warnings = saved(tmp_path / "b.h5m", open_file(path, HideGraveyard=1))
    assert materials(after) == {"mat:fuel/rho:10.5": [1], "mat:clad": [2], "mat:water_comp": [2]}
    assert '("mat:Graveyard")' in warnings and 'another volume: 1 ("mat:water_comp")' in warnings
    assert "density" not in warnings
    with_densities = open_file(CASES / "complement.h5m", HideGraveyard=1)
    assert "whose density DAGMC will confuse" in save(tmp_path / "c.h5m", with_densities)


def test_a_stored_complement_goes_with_any_volume(samples, tmp_path):
    source = open_file(samples / "h5m" / "moab_obb_tree_two_tets.h5m", Groups=["mat:1"])
    assert list(materials(saved(tmp_path / "a.h5m", source)[0])) == ["mat:1"]


@pytest.mark.parametrize("scale", [(-1, 1, 1), (-1, -1, -1), (-1, -1, 1)])
@pytest.mark.parametrize("groups, sizes", [([], {1: 8, 2: 56}), (["Volume 2"], {2: 56})])
def test_a_mirrored_model_faces_outwards(tmp_path, scale, groups, sizes):
    source = mirrored(open_file(CASES / "nested.h5m", Groups=groups), scale)
    after, warnings = saved(tmp_path / "a.h5m", source)
    assert after.volumes() == pytest.approx(sizes)
    assert ("volumes were inside out: 24" in warnings) == (np.prod(scale) < 0)


def test_curves_turn_with_their_mirrored_surfaces(samples, tmp_path):
    path = samples / "h5m" / "dagmc_legacy_comp.h5m"
    after, _ = saved(tmp_path / "a.h5m", mirrored(open_file(path)))
    before = Contents(path)
    assert after.volumes() == pytest.approx(before.volumes(), rel=1e-4)
    senses = before.set_values("GEOM_SENSE_N_SENSES")
    assert senses and after.set_values("GEOM_SENSE_N_SENSES") == {
        curve: [-sense for sense in values] for curve, values in senses.items()}


def test_clipped_surfaces_have_only_triangles(tmp_path):
    clip = simple.Clip(open_file(CASES / "nested.h5m"))
    clip.ClipType.Origin, clip.ClipType.Normal = [0.3, 0, 0], [1, 0.2, 0]
    after, warnings = saved(tmp_path / "a.h5m", clip)
    assert {topology for topology, _ in after.elements} == {"Tri"} and "quad" in warnings


def test_a_long_material_keeps_its_density(tmp_path):
    names = [f"mat:austenitic_stainless_steel_{grade}/rho:7.95" for grade in (304, 316)]
    grid = read(CASES / "nested.h5m").vtk
    copy = grid.NewInstance()
    copy.DeepCopy(grid)
    for place, name in enumerate(names):
        copy.GetFieldData().GetAbstractArray("GroupNames").SetValue(place, name)
    after, warnings = saved(tmp_path / "a.h5m", produce(copy))
    assert list(materials(after)) == [f"mat:austenitic_stain~{n}/rho:7.95" for n in (1, 2)]
    assert "shortened for DAGMC: 2" in warnings
    assert list(read(tmp_path / "a.h5m").groups)[:2] == names


def test_dagmc_finds_the_volumes_and_their_materials(tmp_path):
    sources = [open_file(CASES / "nested.h5m", Groups=["mat:clad/rho:6.5"]),
               mirrored(open_file(CASES / "nested.h5m")),
               open_file(CASES / "complement.h5m", HideGraveyard=1)]
    for index, source in enumerate(sources):
        save(tmp_path / f"{index}.h5m", source)
    found = peers.python_with_dagmc(
        "import dagmc_library; result = list(map(dagmc_library.volumes, arguments))",
        *sorted(tmp_path.iterdir()))
    fuel, clad = ["fuel", 8], ["clad", 56]
    assert [volumes[:-1] for volumes in found] == [[clad], [fuel, clad], [fuel, clad]]
    assert [volumes[-1][0] for volumes in found] == ["Vacuum", "Vacuum", "water"]


def inspect(*paths):
    return peers.python("""
        import dagmc_h5m_file_inspector as inspector
        result = [[inspector.get_volumes(path), inspector.get_surface_ids(path),
                   inspector.get_volumes_and_materials(path),
                   inspector.get_volumes_by_cell_id(path)] for path in arguments]""", *paths)


def test_the_inspector_reads_a_saved_model(tmp_path):
    run("meshbridge", "convert", write_dagmc(tmp_path / "a.h5m"), tmp_path / "b.h5m")
    with h5py.File(tmp_path / "b.h5m") as file:
        assert file["tstt/sets/tags/GLOBAL_ID"][:4].tolist() == [1, 3, 7, 1]
        assert "id_list" not in file["tstt/tags/GLOBAL_ID"]
    ((_, surfaces, names, sizes),) = inspect(tmp_path / "b.h5m")
    assert surfaces == [1, 2, 3, 4, 5] and names["1"] == "steel"
    assert sizes == pytest.approx({"1": 1, "3": 2, "7": 728})


def test_the_inspector_finds_in_a_save_what_it_finds_in_a_sample(samples, tmp_path):
    originals = [samples / "h5m" / f"{name}.h5m" for name in [
        "cad_to_dagmc_h5py_two_tets", "dagmc_legacy_comp", "dagmc_pincell",
        "dagmc_two_touching_cuboids", "openmc_tetrahedron_no_graveyard"]]
    for path in originals:
        run("meshbridge", "convert", path, tmp_path / path.name)
    assert inspect(*(tmp_path / path.name for path in originals)) == inspect(*originals)
