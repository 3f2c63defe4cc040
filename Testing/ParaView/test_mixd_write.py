"""Saved MIXD sets, judged with NumPy."""
import gmsh_models as models
import mixd_files as files
import numpy as np
import pytest
from helpers import DATA, Grid, open_file, read, save, try_save
from paraview import simple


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
    with models.session() as model:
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
