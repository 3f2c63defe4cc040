"""Saved MIXD sets, judged with NumPy."""
import gmsh_models as models
import mixd_files as files
import numpy as np
import pytest
from helpers import DATA, ROOT, Grid, open_file, read, run, save, try_save
from paraview import simple
from random_meshes import block


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


@pytest.mark.parametrize("opened",
                         ["tri_microchannel/minf", "tet_sphere/minf", "tri_gustaf_nominf/mien",
                          "quad_ifem/minf", "hex_ifem/minf"])
def test_sample_saves_back_byte_for_byte(samples, out, opened):
    path = samples / "mixd" / opened
    assert save(out / "case.minf", read(path).source, Strict=1) == ""
    for kind in ("mien", "mxyz", "mrng", "data"):
        assert [file.read_bytes() for file in out.glob("case." + kind)] == [
            file.read_bytes() for file in path.parent.glob(kind + "*")]


@pytest.mark.parametrize("kind", ["tri", "quad", "tet", "hex", "tri6", "tet10"])
def test_every_kind_saves_back_byte_for_byte(tmp_path, out, kind):
    nodes, elements, codes = files.box(kind)
    codes[len(codes) // 2] = 9  # inner faces too
    path = files.write(tmp_path, nodes, elements, codes, mmat=np.arange(len(codes)) % 3, data=nodes)
    source = read(path, FieldNames=f"velocity:{nodes.shape[1]}").source
    assert save(out / "case.minf", source) == ""
    assert names_in(out) == ["case." + kind
                             for kind in ("data", "mien", "minf", "mmat", "mrng", "mxyz")]
    for name in ("mien", "mxyz", "mrng", "mmat", "data"):
        assert (out / f"case.{name}").read_bytes() == (tmp_path / name).read_bytes()
    again = read(out / "case.minf")
    assert (again.point_data["velocity"].shape, again.warnings) == ((len(nodes), 3), "")


def test_neighbour_codes_and_plain_names(tmp_path, out):
    path = files.write(tmp_path, files.EXAMPLE_NODES, files.EXAMPLE_ELEMENTS, files.EXAMPLE_CODES)
    save(out / "case.minf", read(path).source, NeighborCodes=1, PlainNames=1)
    assert names_in(out) == ["mien", "minf", "mrng", "mxyz"]
    assert (out / "mrng").read_bytes() == (tmp_path / "mrng").read_bytes()


def test_space_time_doubles_the_nodes(tmp_path, out):
    nodes, elements, codes = files.box("tri")
    save(out / "a.minf",
         read(files.write(tmp_path, nodes, elements, codes, data=nodes[:, 0])).source, SpaceTime=1)
    assert "nn 32\n" in (out / "a.minf").read_text()
    for name, copies in [("mxyz", 2), ("data", 2), ("mien", 1)]:
        assert (out / f"a.{name}").read_bytes() == copies * (tmp_path / name).read_bytes()
    assert np.array_equal(read(out / "a.minf", SpaceTimeLevel="Upper").points[:, :2], nodes)


@pytest.mark.parametrize("moves", [False, True])
def test_all_time_steps(tmp_path, out, moves):
    nodes, elements, codes = files.box("quad")
    files.write(tmp_path, [nodes, nodes, 2 * nodes] if moves else nodes, elements, codes,
                data=np.arange(48))
    source = open_file(tmp_path / "minf", DegreesOfFreedom=1, SpaceDimensions=2, TimeStepSize=0.1,
                       StartTime=5)
    assert save(out / "a.minf", source, WriteAllTimeSteps=1) == ""
    for name in ("mxyz", "data", "mien", "mrng"):
        assert (out / f"a.{name}").read_bytes() == (tmp_path / name).read_bytes()
    assert list(open_file(out / "a.minf").TimestepValues) == list(source.TimestepValues)


def test_physical_surfaces_become_codes(tmp_path, out):
    with models.session() as model:
        models.two_rooms()
        model.addPhysicalGroup(2, [2], 8)  # the wall between the rooms
        expected = {tag: {frozenset(models.nodes()[n] for n in nodes) for _, nodes in members}
                    for (dimension, tag), (_, members) in models.groups().items() if dimension == 2}
        models.write(tmp_path / "a.msh", binary=1)
    warnings = save(out / "a.minf", read(tmp_path / "a.msh").source)
    assert "neither elements nor their faces" in warnings and "main group only" in warnings
    nodes = np.fromfile(out / "a.mxyz", ">f8").reshape(-1, 3)
    elements = np.fromfile(out / "a.mien", ">i4").reshape(-1, 4) - 1
    codes = np.fromfile(out / "a.mrng", ">i4").reshape(-1, 4)
    assert {code: {frozenset(map(tuple, nodes[elements[element, files.FACES["tet"][face]]]))
                   for element, face in zip(*np.nonzero(codes == code))}
            for code in set(codes.ravel()) - {0}} == expected
    assert set(read(out / "a.minf").groups) == {
        "left room", "shared", "shared (2)", "Physical Surface 5", "Physical Surface 8"}


def test_mixed_cells_are_split_conformingly(samples, out):
    source = read(samples / "msh/petsc_hybrid_3d_cube.msh").source
    assert "wedge cells split into" in save(out / "a.minf", source)
    solids = read(out / "a.minf", Dimensions=["3D"])
    extent = np.ptp(solids.points, axis=0)
    skin = simple.IntegrateVariables(Input=simple.ExtractSurface(Input=solids.source))
    assert set(solids.types) == {10}
    assert Grid(skin).cell_data["Area"] == pytest.approx(2 * extent @ np.roll(extent, 1))


def test_failure_leaves_the_old_set_whole(tmp_path, out):
    save(out / "a.minf", read(files.write(tmp_path, *files.box("tri"))).source)
    (out / "a.data").mkdir()
    before = {path: path.read_bytes() for path in out.iterdir() if path.is_file()}
    error, _ = try_save(out / "a.minf", simple.Sphere())
    assert "a.data" in error
    assert {path: path.read_bytes() for path in out.iterdir() if path.is_file()} == before


def test_files_of_the_replaced_set_do_not_linger(tmp_path, out):
    nodes, elements, codes = files.box("tri")
    path = files.write(tmp_path, nodes, elements, codes, data=nodes[:, 0])
    save(out / "a.minf", read(path).source)
    assert "a.data: removed" in save(out / "a.minf",
                                     read(path, Dimensions=["2D"], PointArrays=[]).source)
    assert names_in(out) == ["a.mien", "a.minf", "a.mxyz"]


def test_seams_of_partitions_do_not_become_walls(tmp_path, out):
    with models.session(SaveAll=1) as model:  # later versions of Gmsh would leave the seams out
        models.two_rooms()
        whole = models.write(tmp_path / "whole.msh")
        model.mesh.partition(3)
        parted = models.write(tmp_path / "parted.msh")
    save(out / "whole.minf", read(whole).source)
    assert "lie between elements and are in no group" in save(out / "a.minf", read(parted).source)
    codes = [np.sort(np.fromfile(out / name, ">i4")) for name in ("whole.mrng", "a.mrng")]
    assert np.array_equal(*codes)


def test_older_results_beside_a_new_set_are_pointed_out(out):
    (out / "a.data.50").write_bytes(bytes(80))
    warnings = save(out / "a.minf", read(DATA / "cylinder.minf", PointArrays=[]).source)
    assert "a.data.50: this older file" in warnings and (out / "a.data.50").exists()


def test_saved_times_that_no_longer_suffice_are_pointed_out(out):
    save(out / "a.minf", open_file(DATA / "bracket.msh"), WriteAllTimeSteps=1)
    (out / "a.data").write_bytes(2 * (out / "a.data").read_bytes())
    assert "its 4 times do not rise through all 8 steps" in read(out / "a.minf").warnings


def test_space_time_set_has_its_spatial_files(tmp_path, out):
    nodes, elements, codes = files.box("tri")
    path = files.write(tmp_path, nodes, elements, codes, data=nodes[:, 0])
    save(out / "a.minf", read(path).source, SpaceTime=1)
    save(out / "b.minf.space", read(path).source)
    run("meshbridge", "convert", path, out / "minf.space")
    for prefix in ("a.", "b.", ""):
        assert (out / f"{prefix}mxyz.space").read_bytes() == (tmp_path / "mxyz").read_bytes()
        assert "nn 16\nnsd 2\nnen 3\n" in (out / f"{prefix}minf.space").read_text()
        assert "nn 32\n" in (out / f"{prefix}minf").read_text()
        grid = read(out / f"{prefix}minf.space")
        assert (list(grid.point_data["data"]), grid.warnings) == (list(nodes[:, 0]), "")
    assert "a.minf.space: removed" in save(out / "a.minf", read(path).source)
    assert not list(out.glob("a.*.space"))


def test_cell_arrays_become_element_data(out):
    mesh = block()
    mesh.cell_data["count"] = np.arange(len(mesh.cells), dtype=np.int16)
    assert save(out / "a.minf", mesh.source()).endswith(
        'changes: cell arrays dropped on boundary cells: 2 ("stress", "count")')
    expected = np.c_[mesh.cell_data["stress"], mesh.cell_data["count"]][:72]
    assert np.array_equal(np.fromfile(out / "a.edata", ">f8"), expected.ravel())
    grid = read(out / "a.minf")
    assert (grid.cell_data["count"].dtype, grid.warnings) == (np.int16, "")
    assert save(out / "b.minf", grid.source) == ""


def senses(folder, kind, dimensions):
    nodes = np.fromfile(folder / "a.mxyz", ">f8").reshape(-1, dimensions)
    corners = {"tri": [1, 2], "tri6": [1, 2], "quad": [1, 3], "hex": [1, 3, 4]}.get(kind, [1, 2, 3])
    p = nodes[np.fromfile(folder / "a.mien", ">i4").reshape(-1, files.box(kind)[1].shape[1]) - 1]
    return set(np.sign(np.linalg.det((p[:, corners] - p[:, :1])[:, :, :len(corners)])))


@pytest.mark.parametrize("kind, mirror", [
    ("tri", [0, 2, 1]), ("quad", [0, 3, 2, 1]), ("tri6", [0, 2, 1, 5, 4, 3]), ("tet", [0, 2, 1, 3]),
    ("hex", [4, 5, 6, 7, 0, 1, 2, 3]), ("tet10", [0, 2, 1, 3, 6, 5, 4, 7, 9, 8])])
def test_both_orientations_become_one(tmp_path, out, kind, mirror):
    nodes, elements, _ = files.box(kind)
    mixed = elements.copy()
    mixed[[0, 4]] = elements[[0, 4]][:, mirror]
    bent = [np.c_[nodes, np.sin(nodes[:, 0])]] if nodes.shape[1] == 2 else []
    for points in [nodes, *bent]:
        report = save(out / "a.minf", read(files.write(tmp_path, points, mixed)).source)
        assert report.endswith("elements flipped, so that all have one orientation: 2")
        assert senses(out, kind, points.shape[1]) == {1}
        assert save(out / "a.minf",
                    read(files.write(tmp_path, points, elements[:, mirror])).source) == ""
        assert senses(out, kind, points.shape[1]) == {-1}


def test_flipped_triangle_of_another_format_is_reported(out):
    source = read(ROOT / "Testing/Cases/msh/one-flipped.msh").source
    assert "one orientation: 1" in try_save(out / "a.minf", source, Strict=1)[0]


def test_remarks_of_a_later_version_are_left_out(out):
    save(out / "a.minf", block().source())
    text = (out / "a.minf").read_text()
    (out / "a.minf").write_text(text.replace("remarks: 1", "remarks: 2"))
    grid = read(out / "a.minf")
    assert "version 2 of MeshBridge's remarks is from a later MeshBridge" in grid.warnings
    assert (len(grid.cells), "floor" in grid.groups) == (84, False)
