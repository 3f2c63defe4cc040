import h5py
import meshio
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkWedge

from h5m_files import CUBE, CUBE_FACES, Builder, Contents, opaque
from h5m_models import write_bar, write_dagmc, write_zoo
from helpers import DATA, Grid, misplacement, open_file, read

TET = CUBE[[0, 1, 3, 4]]


def enclosed(grid):
    """The signed volume inside the triangles."""
    return sum(np.linalg.det(grid.points[nodes]) for nodes in grid.cells if len(nodes) == 3) / 6


def outward_volume(grid, index):
    """The volume of a solid cell, from the faces that VTK gives it."""
    cell = grid.vtk.GetCell(index)
    # ParaView 5.13 lists the faces of quadratic wedges inside out, but measures them as 5.11 does.
    if grid.types[index] in (26, 32):
        cell = vtkWedge()
        for corner in range(6):
            cell.GetPointIds().SetId(corner, grid.cells[index][corner])
    volume = 0
    for i in range(cell.GetNumberOfFaces()):
        face = cell.GetFace(i)
        corners = grid.points[[face.GetPointId(j) for j in range(face.GetNumberOfEdges())]]
        volume += sum(np.linalg.det([corners.mean(axis=0), a, b]) / 6
                      for a, b in zip(corners, np.roll(corners, -1, axis=0)))
    return volume


def test_every_element_has_its_nodes_in_place(tmp_path):
    kinds = write_zoo(tmp_path / "zoo.h5m")
    grid = read(tmp_path / "zoo.h5m")
    types = dict(zip(kinds, grid.types))
    assert [types["Hex", n] for n in [8, 14, 20, 26, 27]] == [12, 12, 25, 25, 29]
    assert [types["Prism", n] for n in [6, 15, 16, 20, 21]] == [13, 26, 26, 32, 32]
    assert [types["Pyramid", n] for n in [5, 13, 18, 19]] == [14, 27, 27, 37]
    assert [types["Tri", n] for n in [3, 4, 6, 7]] == [5, 5, 22, 34]
    assert misplacement(grid) < 1e-12
    volumes = {"Tet": 1 / 6, "Pyramid": 1 / 3, "Prism": 1 / 2, "Hex": 1, "Knife": 1 / 2}
    for index, (topology, _) in enumerate(kinds):
        if topology in volumes:
            assert outward_volume(grid, index) == pytest.approx(volumes[topology]), kinds[index]
    pyramid = grid.vtk.GetCell(kinds.index(("Pyramid", 19)))
    for face in map(pyramid.GetFace, range(5)):
        nodes = grid.points[[face.GetPointId(i) for i in range(face.GetNumberOfPoints())]]
        assert nodes[-1] == pytest.approx(nodes[:face.GetNumberOfEdges()].mean(axis=0))
    assert "VTK has no Tet of 14 nodes, so the cells use the first 10" in grid.warnings


@pytest.mark.parametrize("name", ["moab_element_zoo", "moab_odd_elements", "moab_two_polyhedra"])
def test_elements_that_moab_wrote(samples, name):
    grid = read(samples / "h5m" / f"{name}.h5m")
    assert misplacement(grid) < 1e-12
    assert min(outward_volume(grid, i) for i in np.flatnonzero(grid.dimensions == 3)) > 0.01


@pytest.mark.parametrize("ids", ["u8", ">i4", "u2"])
@pytest.mark.parametrize("storage", [{}, {"compression": "gzip", "shuffle": True},
                                     {"chunks": True, "fletcher32": True}])
def test_ids_of_any_width_and_start(tmp_path, ids, storage):
    plain = read(write_bar(tmp_path / "plain.h5m"))
    other = read(write_bar(tmp_path / "other.H5M", ids=ids, start=700, gap=50, **storage))
    assert np.array_equal(np.concatenate(other.cells), np.concatenate(plain.cells))
    assert other.groups == plain.groups
    assert other.cell_data["order"].tolist() == [0, 1, 2, 3, 4, 5, 60, 70]


def test_flat_single_precision_points_with_huge_ids(tmp_path):
    with Builder(tmp_path / "a.mhdf", CUBE[:4, :2].astype("f4"), start=2**40) as file:
        file.elements("Quad", [file.nodes], name="any name")
    grid = read(tmp_path / "a.mhdf")
    assert grid.points.dtype == np.float32 and np.array_equal(grid.points[grid.cells[0]], CUBE[:4])


def test_polygons_lose_their_padding(tmp_path):
    with Builder(tmp_path / "a.h5m", CUBE) as file:
        file.elements("Polygon", [[1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 4, 4]])
        file.elements("Polygon", [1, 2, 3, 5, 6, 7, 8], name="old", ends=[3, 7])
    grid = read(tmp_path / "a.h5m")
    assert [nodes.tolist() for nodes in grid.cells] == [
        [0, 1, 2, 3, 4, 5], [0, 1, 2, 3], [0, 1, 2], [4, 5, 6, 7]]


@pytest.mark.parametrize("seed", range(3))
def test_faces_of_a_concave_polyhedron_point_outwards(tmp_path, seed):
    outline = np.array([[0, 0], [5, 0], [5, 5], [4, 5], [4, 1], [1, 1], [1, 5], [0, 5]])
    points = [[x, y, z] for z in [0., 1.] for x, y in outline]
    loops = [list(range(8)), list(range(8, 16))]
    loops += [[i, (i + 1) % 8, (i + 1) % 8 + 8, i + 8] for i in range(8)]
    random = np.random.default_rng(seed)
    loops = [loops[i][::random.choice([1, -1])] for i in random.permutation(10)]
    with Builder(tmp_path / "a.h5m", points) as file:
        file.elements("Polyhedron", 18 + np.arange(10), ends=[10])
        file.elements("Polygon", np.concatenate(loops) + 1, ends=np.cumsum(list(map(len, loops))))
    assert outward_volume(read(tmp_path / "a.h5m"), 0) == pytest.approx(13)


def test_tags_of_every_kind(tmp_path):
    with Builder(tmp_path / "a.h5m", CUBE) as file:
        quads = file.elements("Quad", CUBE_FACES[:2] + 1)
        (cube,) = file.elements("Hex", [file.nodes])
        file.tag("tally", np.arange(175.)[None], dense="elements/Hex8")
        file.tag("mixed", np.array([1, 2], "i4"), dense="elements/Quad4", default=np.int32(9))
        file.tag("short", np.array([5], "i4"), dense="elements/Quad4", default=np.int32(9))
        file.tag("a\\2Fb\\5C \\C3\\A9", np.array([2.5]), [file.nodes[1]])
        file.tag("owner", opaque(["core", "wall"], 4), quads)
        file.tag("blob", opaque([b"\1\0\2"], 3), [cube])
        file.tag("next", np.array([cube], "u8"), [quads[0]], is_handle=1)
        file.tag("ragged", [np.array([1.]), np.array([2., 3., 4.])], [cube, quads[0]])
        file.tag("_secret", np.zeros(8), dense="nodes")
        file.tag("bounds", np.zeros((0, 3)), whole=[0, 1, 20.])
        file.tag("unused", np.zeros(0), default=1., whole=1.)
        bits = h5py.h5t.STD_B8LE.copy()
        group = file.tstt["tags"].create_group("bits")
        bits.commit(group.id, b"type")
        h5py.h5d.create(file.tstt["nodes/tags"].id, b"bits", bits, h5py.h5s.create_simple(
            (8,))).write(h5py.h5s.ALL, h5py.h5s.ALL, np.arange(8, dtype="u1"), bits)
    grid = read(tmp_path / "a.h5m")
    cells = grid.cell_data
    assert np.array_equal(cells["tally"][2], np.arange(175)) and np.isnan(cells["tally"][:2]).all()
    assert cells["mixed"].tolist() == [1, 2, 9] and cells["short"].tolist() == [5, 9, 9]
    assert np.array_equal(grid.point_data["a/b\\ é"][:3], [np.nan, 2.5, np.nan], equal_nan=True)
    assert cells["owner"] == ["core", "wall", ""] and cells["blob"][2].tolist() == [1, 0, 2]
    assert cells["next"].tolist() == [cube, 0, 0]
    assert cells["ragged"][0].tolist() == [2, 3, 4] and cells["ragged"][2, 0] == 1
    assert cells["ragged (length)"].tolist() == [3, 0, 1]
    assert grid.point_data["bits"].tolist() == list(range(8))
    assert grid.field_data["bounds"].tolist() == [[0, 1, 20]] and "unused" not in grid.field_data
    assert "_secret" in grid.source.PointArrays.Available and "_secret" not in grid.point_data
    assert "_secret" in read(tmp_path / "a.h5m", PointArrays=["_secret"]).point_data


def test_an_unticked_array_is_not_decoded(tmp_path):
    path = write_bar(tmp_path / "a.h5m", compression="gzip")
    with h5py.File(path, "r+") as file:
        file["tstt/nodes/tags/x"].id.write_direct_chunk((0,), b"not deflated")
    assert "/tstt/nodes/tags/x: the chunk at row 0 is damaged" in Grid(open_file(path)).error
    assert len(read(path, PointArrays=["DIRICHLET_SET"]).cells) == 8


def test_sets_become_groups_and_arrays(tmp_path):
    grid = read(write_bar(tmp_path / "a.h5m", partitions=True))
    assert grid.groups == {
        "left": [0, 1, 2], "MATERIAL_SET 2": [3, 4, 5], "NEUMANN_SET 9": [6, 7],
        "DIRICHLET_SET 4": [0, 24, 25, 26, 27], "Set 1": [0, 1], "PARALLEL_PARTITION 0": [0, 3],
        "PARALLEL_PARTITION 1": [1, 4], "PARALLEL_PARTITION 2": [2, 5]}
    assert grid.cell_data["GroupId"].tolist() == [0, 0, 0, 1, 1, 1, 2, 2]
    assert grid.cell_data["MATERIAL_SET"].tolist() == [5, 5, 5, 2, 2, 2, -1, -1]
    assert grid.cell_data["NEUMANN_SET"].tolist() == [-1] * 6 + [9, 9]
    assert grid.cell_data["PARALLEL_PARTITION"].tolist() == [0, 1, 2, 0, 1, 2, -1, -1]
    assert grid.point_data["DIRICHLET_SET"].tolist() == [4] + [-1] * 23 + [4] * 4


def test_reversed_faces_of_a_ticked_neumann_set_are_flipped(tmp_path):
    grid = read(write_bar(tmp_path / "a.h5m"), Groups=["NEUMANN_SET 9"])
    normals = [np.cross(*np.diff(grid.points[nodes[:3]], axis=0)) for nodes in grid.cells]
    assert np.array_equal(normals, [[-1, 0, 0], [1, 0, 0]])


def test_the_table_of_sets(tmp_path):
    reader = open_file(write_dagmc(tmp_path / "a.h5m"))
    table = Grid(reader).field_data
    assert table["SetId"].tolist() == list(range(78, 95))
    assert table["SetKind"][::2] == ["Volume", "Volume", "Surface", "Surface", "Curve", "Group",
                                     "Group", "File set", "Search tree"]
    assert table["SetGroup"][1] == "Volume 3" and table["SetChildren"][1] == "81 83"
    assert table["SetParents"][3] == "78 79" and table["Set:GEOM_SENSE_2"][3] == "78 79"
    assert table["SetSizes"][8].tolist() == [3, 2, 0] and table["Set:NAME"][10] == "mat:steel"
    assert table["FACETING_TOL"].tolist() == [1e-4]
    view = simple.CreateView("SpreadSheetView", FieldAssociation="Field Data")
    simple.Show(reader, view)
    simple.ExportView(str(tmp_path / "sets.csv"), view=view)
    simple.Delete(view)
    assert "mat:water/rho:1.0" in (tmp_path / "sets.csv").read_text()


def test_dagmc_triangles_know_both_sides(tmp_path):
    grid = read(write_dagmc(tmp_path / "a.h5m"), Dimensions=["2D"])
    names = grid.field_data["GroupNames"]
    assert names == ["mat:steel", "mat:water/rho:1.0", "mat:Graveyard", "mat:air_comp",
                     "Volume 1", "Volume 3", "Volume 7", *(f"Surface {i}" for i in range(1, 6)),
                     "Curve 1", "Curve 2"]
    sides = zip(*(grid.cell_data[name].tolist() for name in [
        "Surface", "ForwardVolume", "ReverseVolume", "ForwardMaterial", "ReverseMaterial"]))
    assert set(sides) == {(1, 1, 3, 0, 1), (2, 1, -1, 0, 3), (3, 3, -1, 1, 3), (4, -1, 7, 3, 2),
                          (5, 7, -1, 2, 3)}


@pytest.mark.parametrize("groups, volume", [
    (["Volume 1"], 1), (["Volume 3"], 2), (["mat:water/rho:1.0"], 2), (["Volume 7"], 728),
    (["mat:air_comp"], 1000 - 3 - 1728)])
def test_a_ticked_volume_is_a_closed_shell_that_faces_outwards(tmp_path, groups, volume):
    grid = read(write_dagmc(tmp_path / "a.h5m"), Groups=groups)
    assert enclosed(grid) == pytest.approx(volume)
    edges = [(a, b) for nodes in grid.cells for a, b in zip(nodes, np.roll(nodes, 1))]
    assert sorted(edges) == sorted((b, a) for a, b in edges)
    if groups == ["Volume 3"]:
        assert set(grid.cell_data["ForwardVolume"]) == {3}


def test_hide_graveyard(tmp_path):
    grid = read(write_dagmc(tmp_path / "a.h5m"), HideGraveyard=1)
    assert grid.vtk.GetBounds() == (0, 3, 0, 1, 0, 1) and len(grid.cells) == 1 + 22


@pytest.mark.parametrize("name, volumes", [
    ("dagmc_pincell", {1: 6157.483, 2: 4021.213, 3: 5026.517, 6: 7351.0}),
    ("dagmc_legacy_comp", {1: 1000, 5: 1000, 9: 1000, 12: 11014.025}),
    ("openmc_tetrahedron_no_graveyard", {1: 166.667})])
def test_volumes_of_real_dagmc_models(samples, name, volumes):
    for number, volume in volumes.items():
        grid = read(samples / "h5m" / f"{name}.h5m", Groups=[f"Volume {number}"])
        assert enclosed(grid) == pytest.approx(volume, abs=1e-3)


def test_groups_of_real_files(samples):
    folder = samples / "h5m"
    names = open_file(folder / "moab_obb_tree_two_tets.h5m").Groups.Available
    assert {name.split()[0] for name in names} == {
        "mat:1", "mat:2", "Volume", "Surface", "impl_complement"}
    assert "CONTACT" in open_file(folder / "mofem_hertz_name_garbage.h5m").Groups.Available
    bricks = read(folder / "moab_64bricks_256part.h5m", Dimensions=["3D"])
    assert np.bincount(bricks.cell_data["MATERIAL_SET"]).tolist() == [0] + [8] * 64
    assert np.bincount(bricks.cell_data["PARALLEL_PARTITION"]).tolist() == [2] * 256
    whole = read(folder / "dagmc_pincell.h5m").points
    assert np.ptp(read(folder / "dagmc_pincell.h5m", HideGraveyard=1).points) < np.ptp(whole)


def test_tags_of_real_files(samples):
    path = samples / "h5m" / "pyne_tet_tally_175groups.h5m"
    with h5py.File(path) as file:
        assert np.array_equal(read(path).cell_data["TALLY_TAG"],
                              file["tstt/elements/Tet4/tags/TALLY_TAG"][:])
    path = samples / "h5m" / "moab_portable_bigendian32.h5m"
    table = read(path).field_data
    assert table["int_tag"].tolist() == [[1134, -1134]]
    assert table["Set:bit_tag"] == [
        str(v) for (v,) in Contents(path).set_values("bit_tag").values()]


def test_a_file_that_meshio_wrote(tmp_path):
    meshio.write(tmp_path / "a.h5m", meshio.Mesh(TET, [("tetra", np.array([[0, 1, 2, 3]]))],
                                                 point_data={"v": 2 * TET}))
    grid = read(tmp_path / "a.h5m")
    assert np.array_equal(grid.points[grid.cells[0]], TET)
    assert np.array_equal(grid.point_data["v"], 2 * TET)


def test_a_file_rewritten_in_place_is_read_anew(tmp_path):
    first = read(write_bar(tmp_path / "a.h5m"))
    assert len(read(write_dagmc(tmp_path / "a.h5m")).cells) == 49 != len(first.cells)


def test_the_example_is_a_sound_dagmc_model():
    volumes = Contents(DATA / "reactor.h5m").volumes()
    assert len(volumes) > 10 and min(volumes.values()) > 0
    assert enclosed(read(DATA / "reactor.h5m", Groups=["Volume 2"])) == pytest.approx(volumes[2])
