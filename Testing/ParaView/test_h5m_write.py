import h5py
import meshio
import numpy as np
import pytest
from paraview import simple

from h5m_files import CUBE, RESERVED, TREE_TAGS, Builder, Contents, check_moab_loads, opaque
from h5m_models import element_kinds, write_bar, write_dagmc, write_zoo
from helpers import Grid, misplacement, open_file, produce, read, save, try_save

SAMPLES = """cad_to_dagmc_h5py_two_tets dagmc_legacy_comp dagmc_pincell dagmc_two_touching_cuboids
    meshio_written moab_64bricks_256part moab_element_zoo moab_hex27_quad9 moab_mpas_padded_polygons
    moab_obb_tree_two_tets moab_odd_elements moab_portable_bigendian32 moab_spherecube_varlen
    moab_two_polyhedra moab_v3_dodec_poly_indices mofem_hertz_name_garbage mofem_pipe_tet10
    openmc_tetrahedron_no_graveyard openmc_tets_inverted pyne_geom_with_tets
    pyne_tet_tally_175groups""".split()


def saved(path, source, **properties):
    """Saves a file that MOAB would load, and returns its contents and the warnings."""
    warnings = save(path, source, **properties)
    check_moab_loads(path)
    return Contents(path), warnings


def open_all(path):
    reader = open_file(path)
    reader.PointArrays = reader.PointArrays.Available
    reader.CellArrays = reader.CellArrays.Available
    return reader


def assert_same(after, before):
    assert np.array_equal(after.points, before.points)
    assert sorted(after.elements) == sorted(before.elements)
    assert after.sets == before.sets
    for name, values in before.tags.items():
        if name in TREE_TAGS:
            assert not after.set_values(name)
        else:
            added = {"default": [-1]} if name in RESERVED else {}
            assert after.tags[name] == added | values, name
    assert set(after.tags) <= set(before.tags)


def check_round_trip(path, folder, **properties):
    after, warnings = saved(folder / "once.h5m", open_all(path), **properties)
    before = Contents(path)
    assert_same(after, before)
    has_trees = any(before.set_values(name) for name in TREE_TAGS)
    assert "search trees dropped" in warnings if has_trees else warnings == ""
    again, _ = saved(folder / "twice.h5m", open_all(folder / "once.h5m"), Strict=1)
    assert_same(again, after)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_survives_a_round_trip(samples, tmp_path, name):
    check_round_trip(samples / "h5m" / f"{name}.h5m", tmp_path)


@pytest.mark.parametrize("level", [0, 4])
@pytest.mark.parametrize("write", [write_bar, write_dagmc, write_zoo])
def test_a_model_survives_a_round_trip(tmp_path, write, level):
    write(tmp_path / "a.h5m")
    check_round_trip(tmp_path / "a.h5m", tmp_path, CompressionLevel=level)
    with h5py.File(tmp_path / "once.h5m") as file:
        assert file["tstt/nodes/coordinates"].compression == ("gzip" if level else None)


def test_tags_of_every_kind_survive(tmp_path):
    with Builder(tmp_path / "a.h5m", CUBE, start=50, gap=9) as file:
        edges = file.elements("Edge", file.nodes.reshape(4, 2))
        group = file.set(edges[:1], NAME="0x", tiny=5e-324, huge=-1.7976931348623157e308)
        file.tag("some", np.array([0, 7], "i4"), [edges[1], file.nodes[2]])
        file.tag("wide", np.arange(6.).reshape(2, 3), [edges[3], group], default=[1., 2, 3])
        file.tag("next", np.array([[group, 0], [edges[0], 51]], "u8"), edges[:2], is_handle=1)
        file.tag("ragged", [np.array([0], "i4"), np.array([2, 0], "i4")], edges[2:])
        file.tag("words", [opaque("ab", 1), opaque("c", 1)], [edges[0], group])
        file.tag("owner", opaque(["core", "", "a"], 4), [edges[0], edges[1], group])
        file.tag("blob", opaque([b"\1\0\2", b"\xff"], 3), [edges[0], group])
        file.tag("bounds", np.zeros((0, 3)), whole=[0, 1, 20.])
    check_round_trip(tmp_path / "a.h5m", tmp_path)


def test_a_transformed_pincell_is_still_a_dagmc_model(samples, tmp_path):
    moved = simple.Transform(open_file(samples / "h5m" / "dagmc_pincell.h5m"))
    moved.Transform.Translate, moved.Transform.Rotate = [5, 6, 7], [30, 0, 10]
    after, warnings = saved(tmp_path / "a.h5m", moved)
    assert after.volumes() == pytest.approx(
        {1: 6157.483, 2: 4021.213, 3: 5026.517, 6: 7351.0}, abs=1e-3)
    assert "mat:no-void fuel" in after.set_values("NAME").values() and warnings == ""


def test_a_scaled_model_keeps_its_sets(tmp_path):
    scaled = simple.Transform(open_file(write_dagmc(tmp_path / "a.h5m")))
    scaled.Transform.Scale = [2, 2, 2]
    after, warnings = saved(tmp_path / "a.h5m", scaled)
    assert after.volumes() == pytest.approx({1: 8, 3: 16, 7: 8 * 728})
    assert "sets of search trees dropped: 2" in warnings


@pytest.mark.parametrize("choice, volumes", [
    ({"Groups": ["Volume 3"]}, {3: 2}), ({"HideGraveyard": 1}, {1: 1, 3: 2})])
def test_chosen_volumes_make_a_sound_model(tmp_path, choice, volumes):
    source = open_file(write_dagmc(tmp_path / "a.h5m"), **choice)
    after, warnings = saved(tmp_path / "b.h5m", source)
    assert after.volumes() == pytest.approx(volumes)
    assert "geometry sets dropped because their cells are gone" in warnings
    assert "may be open" not in warnings


def test_cut_volumes_are_reported(tmp_path):
    clip = simple.Clip(open_file(write_dagmc(tmp_path / "a.h5m"), HideGraveyard=1))
    clip.ClipType.Origin = [2, 0, 0]
    warnings = save(tmp_path / "b.h5m", clip)
    assert "volumes that may be open, as their surfaces were cut or copied: 1" in warnings


def test_sets_follow_their_cells_through_clip(tmp_path):
    clip = simple.Clip(open_file(write_bar(tmp_path / "a.h5m")), Invert=0)
    clip.ClipType.Origin = [1.5, 0, 0]
    after, _ = saved(tmp_path / "b.h5m", clip)
    assert ("set", 0) in after.sets[1]["contents"]
    grid = read(tmp_path / "b.h5m")
    spans = {name: grid.points[np.concatenate([grid.cells[i] for i in grid.groups[name]]), 0]
             for name in ["left", "MATERIAL_SET 2", "Set 1"]}
    assert [(x.min(), x.max()) for x in spans.values()] == [(1.5, 3), (3, 6), (1.5, 2)]
    assert grid.points[grid.groups["DIRICHLET_SET 4"], 0].tolist() == [6] * 4


def edited(path, change):
    grid = read(path).vtk
    copy = grid.NewInstance()
    copy.DeepCopy(grid)
    change(copy)
    return produce(copy)


def test_a_renamed_group_renames_its_set(tmp_path):
    source = edited(write_dagmc(tmp_path / "a.h5m"), lambda grid: grid.GetFieldData()
                    .GetAbstractArray("GroupNames").SetValue(0, "mat:lead"))
    after, _ = saved(tmp_path / "b.h5m", source)
    assert after.set_values("NAME")[10] == "mat:lead" and len(after.volumes()) == 3


@pytest.mark.parametrize("change, loss, left", [
    (lambda g: g.GetCellData().GetArray("GroupId").SetValue(5, 0), "sets replaced", [0, 1, 2, 5]),
    (lambda g: g.GetCellData().RemoveArray("H5MCellId"), "sets replaced", [0, 1, 2]),
    (lambda g: g.GetFieldData().GetArray("H5MSetContents").SetValue(1, 999), "damaged", [0, 1, 2]),
    (lambda g: g.GetCellData().GetArray("MATERIAL_SET").SetValue(5, 5), "no longer", [0, 1, 2]),
    (lambda g: g.GetPointData().RemoveArray("x"), 'were removed: 1 ("x")', [0, 1, 2])])
def test_groups_win_over_stale_structure(tmp_path, change, loss, left):
    _, warnings = saved(tmp_path / "b.h5m", edited(write_bar(tmp_path / "a.h5m"), change))
    assert loss in warnings
    assert read(tmp_path / "b.h5m").groups["left"] == left


def test_meshio_reads_linear_cells_and_point_fields(tmp_path):
    for name in ["Tet", "Hex", "Wedge", "Pyramid", "Triangle", "Quad", "Line"]:
        source = simple.UnstructuredCellTypes(CellType=name, BlocksDimensions=[2, 1, 1])
        before = Grid(source)
        saved(tmp_path / "a.h5m", source, CompressionLevel=1)
        mesh = meshio.read(tmp_path / "a.h5m")
        (block,) = mesh.cells
        assert np.array_equal(mesh.points, before.points)
        assert np.array_equal(np.sort(block.data), np.sort(before.cells))
        assert np.array_equal(mesh.point_data["Polynomial"], before.point_data["Polynomial"])


@pytest.mark.parametrize("name, order, element", [
    ("Lagrange Hexahedron", 2, "Hex27"), ("Lagrange Wedge", 2, "Prism15"),
    ("Lagrange Tetrahedron", 3, "Tet4")])
def test_cells_that_moab_lacks_are_converted(tmp_path, name, order, element):
    source = simple.UnstructuredCellTypes(CellType=name, CellOrder=order, OutputPrecision="Double",
                                          BlocksDimensions=[1, 1, 1])
    _, warnings = saved(tmp_path / "a.h5m", source)
    with h5py.File(tmp_path / "a.h5m") as file:
        assert element in file["tstt/elements"]
    grid = read(tmp_path / "a.h5m")
    assert warnings != "" and misplacement(grid) < 1e-12 and set(grid.dimensions) == {3}


def test_group_array_makes_material_and_neumann_sets(tmp_path):
    after, _ = saved(tmp_path / "b.h5m", open_file(write_bar(tmp_path / "a.h5m")),
                     GroupArray="order")
    assert sorted(after.set_values("MATERIAL_SET").values()) == [[i] for i in range(6)]
    assert sorted(after.set_values("NEUMANN_SET").values()) == [[60], [70]]
    assert list(after.set_values("DIRICHLET_SET").values()) == [[4]]


def test_a_mended_cell_gives_up_its_spare_nodes(tmp_path):
    nodes = element_kinds()["Tet", 14]
    with Builder(tmp_path / "a.h5m", np.vstack([nodes, -nodes])) as file:
        file.elements("Tet", file.nodes.reshape(2, 14))
    after, warnings = saved(tmp_path / "b.h5m", open_file(tmp_path / "a.h5m", FixInvertedCells=1))
    assert sorted(len(nodes) for _, nodes in after.elements) == [10, 14]
    assert "cells saved without the nodes that VTK or MOAB has no place for: 1" in warnings


def test_objects_beside_the_mesh_are_reported(tmp_path):
    with h5py.File(write_bar(tmp_path / "a.h5m"), "r+") as file:
        file["materials"] = [1]
    assert 'outside /tstt left out: 1 ("materials")' in save(tmp_path / "b.h5m",
                                                             open_file(tmp_path / "a.h5m"))


def test_a_wrong_compression_level_is_refused(tmp_path):
    error, _ = try_save(tmp_path / "a.h5m", simple.Sphere(), CompressionLevel=12)
    assert "CompressionLevel is 12, but must be from 0 to 9" in error
    assert list(tmp_path.iterdir()) == []


def test_copied_cells_do_not_share_the_spare_nodes_of_their_originals(tmp_path):
    write_zoo(tmp_path / "a.h5m")
    mirrored = simple.Reflect(Input=read(tmp_path / "a.h5m").source)
    assert "saved without the nodes" in save(tmp_path / "b.h5m", mirrored)
    assert "H5MSpareNodes" not in read(tmp_path / "b.h5m").cell_data
