"""What happens between a reader and a writer: joined blocks, edits, failures and changed files."""
import json
import os
import shutil

import gmsh_models as models
import h5py
import meshio
import netCDF4
import numpy as np
import pytest
from blocks import DUCT
from helpers import DATA, SUFFIXES, Grid, open_file, produce, read, run, save, try_save
from paraview import simple
from random_meshes import Mesh, block
from vtkmodules.util.numpy_support import vtk_to_numpy

SQUARE = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]


def grouped(*meshes):
    return simple.GroupDatasets(Input=[mesh.source() for mesh in meshes])


def square(shift=0.0, **point_data):
    return Mesh(np.add(SQUARE, [shift, 0, 0]), [(9, range(4))], point_data)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_touching_blocks_are_joined(tmp_path, suffix):
    both = simple.GroupDatasets(Input=[simple.Wavelet(WholeExtent=[x, x + 2, 0, 2, 0, 2])
                                       for x in (0, 2)])
    save(tmp_path / f"a{suffix}", both)
    assert len(read(tmp_path / f"a{suffix}").points) == 45


@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
def test_a_mesh_is_joined_to_its_mirror_image(tmp_path, kind):
    duct = open_file(DUCT, OutputType=kind)
    other = simple.Transform(Input=duct)
    other.Transform.Rotate, other.Transform.Scale = [0, 0, 360], [-1, 1, 1]
    inputs = [simple.ConvertToMultiBlock(Input=source) if kind == "Blocks" else source
              for source in (duct, other)]
    save(tmp_path / "a.msh", simple.GroupDatasets(Input=inputs))
    points = read(DUCT).points
    assert len(read(tmp_path / "a.msh").points) == 2 * len(points) - (points[:, 0] == 0).sum()


def test_points_that_one_block_keeps_apart_stay_apart(tmp_path):
    cracked = Mesh(SQUARE, [(5, [0, 1, 2]), (5, [0, 2, 3])]).unshared()
    warnings = save(tmp_path / "a.msh", grouped(square(1), cracked))
    grid = read(tmp_path / "a.msh")
    first, second = (set(cell) for cell in grid.cells if len(cell) == 3)
    assert not first & second and len(grid.points) == 9
    assert "one block has several points there: 1" in warnings


def test_values_that_differ_at_a_seam_are_a_loss(tmp_path):
    left, right = square(u=np.zeros(4), v=np.ones(4)), square(1, u=np.ones(4), w=np.ones(4))
    assert '"u"' in try_save(tmp_path / "a.msh", grouped(left, right), Strict=1)[0]
    del right.point_data["u"]
    save(tmp_path / "a.msh", grouped(left, right), Strict=1)
    grid = read(tmp_path / "a.msh")
    assert [np.isfinite(grid.point_data[name]).sum() for name in "uvw"] == [4, 4, 4]


@pytest.mark.parametrize("ids, points", [([4, 5, 6, 7], 8), ([1, 4, 5, 2], 6), ([0, 1, 2, 3], 6)])
def test_global_ids_decide_if_the_blocks_share_a_numbering(tmp_path, ids, points):
    both = grouped(square(GlobalPointIds=np.arange(4)), square(1, GlobalPointIds=np.array(ids)))
    save(tmp_path / "a.msh", both)
    assert len(read(tmp_path / "a.msh").points) == points


def test_ids_of_exodus_reach_our_formats(tmp_path):
    points = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]
    with netCDF4.Dataset(tmp_path / "a.e", "w", format="NETCDF3_64BIT_OFFSET") as file:
        file.setncatts({"api_version": np.float32(5.1), "version": np.float32(5.1), "title": "",
                        "floating_point_word_size": 8, "file_size": 1})
        for name, size in dict(len_string=33, len_name=33, time_step=None, num_dim=3, num_nodes=5,
                               num_elem=2, num_el_blk=2, num_side_sets=1, num_side_ss1=1,
                               num_el_in_blk1=1, num_nod_per_el1=4, num_el_in_blk2=1,
                               num_nod_per_el2=4).items():
            file.createDimension(name, size)
        file.createVariable("time_whole", "f8", ["time_step"])
        for axis, values in zip("xyz", np.transpose(points)):
            file.createVariable(f"coord{axis}", "f8", ["num_nodes"])[:] = values
        for name, sizes, values in [
                ("eb_prop1", ["num_el_blk"], [10, 20]), ("eb_status", ["num_el_blk"], [1, 1]),
                ("ss_prop1", ["num_side_sets"], [101]), ("ss_status", ["num_side_sets"], [1]),
                ("elem_ss1", ["num_side_ss1"], [1]), ("side_ss1", ["num_side_ss1"], [4]),
                ("connect1", ["num_el_in_blk1", "num_nod_per_el1"], [[1, 2, 3, 4]]),
                ("connect2", ["num_el_in_blk2", "num_nod_per_el2"], [[2, 3, 4, 5]])]:
            variable = file.createVariable(name, "i4", sizes)
            variable[:] = values
            variable.setncatts({"elem_type": "TETRA4"} if "connect" in name else {"name": "ID"})
    reader = open_file(tmp_path / "a.e")
    reader.SideSets = reader.SideSets.Available
    for suffix in (".msh", ".h5m", ".minf", ".jmsh"):
        save(tmp_path / f"a{suffix}", reader)
        grid = read(tmp_path / f"a{suffix}")
        assert sorted(grid.field_data["GroupInfo"][:, 0]) == [10, 20, 101]
        assert len(grid.points) == 5
    assert set(np.concatenate(meshio.read(tmp_path / "a.msh").cell_data["gmsh:physical"])) == {
        10, 20, 101}


@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
@pytest.mark.parametrize("way", ["direct", "filtered", "grouped"])
def test_failed_read_is_not_saved(tmp_path, kind, way):
    (tmp_path / "cut.msh").write_bytes(DUCT.read_bytes()[:3000])
    target = shutil.copy(DUCT, tmp_path / "good.msh")
    source = open_file(tmp_path / "cut.msh", OutputType=kind)
    if way == "filtered":
        source = simple.Transform(Input=source)
    elif way == "grouped":
        source = simple.GroupDatasets(Input=[open_file(DUCT), source])
    assert "could not be read" in try_save(target, source)[0]
    assert target.read_bytes() == DUCT.read_bytes()


def test_failed_read_of_another_reader_is_not_saved(tmp_path):
    (tmp_path / "a.vtu").write_text("<VTKFile")
    source = simple.XMLUnstructuredGridReader(FileName=str(tmp_path / "a.vtu"))
    assert "could not be read" in try_save(tmp_path / "a.msh", source)[0]
    assert not (tmp_path / "a.msh").exists()


def test_save_works_again_once_the_read_does(tmp_path):
    path = tmp_path / "a.msh"
    path.write_bytes(DUCT.read_bytes()[:3000])
    reader = open_file(path)
    assert try_save(tmp_path / "b.msh", reader)[0]
    shutil.copy(DUCT, path)
    reader.SMProxy.InvokeCommand("Reload")
    save(tmp_path / "b.msh", reader)


@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
@pytest.mark.parametrize("example", ["bracket.msh", "cylinder.minf"])
def test_file_rewritten_in_place_is_read_anew(tmp_path, example, kind):
    folders = {scale: tmp_path / str(scale) for scale in (1, 2)}
    for scale, folder in folders.items():
        folder.mkdir()
        moved = simple.Transform(Input=open_file(DATA / example), TransformAllInputVectors=0)
        moved.Transform.Scale = [scale] * 3
        save(folder / example, moved, WriteAllTimeSteps=1,
             **({"Binary": 1} if example.endswith("msh") else {}))
    reader = open_file(folders[1] / example, OutputType=kind)
    times = list(reader.TimestepValues)
    reader.UpdatePipeline(times[0])
    bounds = np.array(reader.GetDataInformation().GetBounds())
    for new in folders[2].iterdir():
        old = folders[1] / new.name
        if old.read_bytes() != new.read_bytes():
            before = old.stat()
            old.write_bytes(new.read_bytes())
            os.utime(old, ns=(before.st_atime_ns, before.st_mtime_ns))
    reader.UpdatePipeline(times[1])
    assert reader.GetDataInformation().GetBounds() == pytest.approx(2 * bounds)


@pytest.fixture
def labelled(tmp_path):
    (tmp_path / "tags.jmsh").write_text(json.dumps({"MeshVertex3": SQUARE, "MeshTri3": {
        "Data": [[1, 2, 3], [1, 3, 4]], "Properties": {"Tag": [1, 2]}}}))
    save(tmp_path / "sets.h5m", open_file(DUCT))
    return {"PhysicalTag": DUCT, "RNG": DATA / "cylinder.minf", "Tag": tmp_path / "tags.jmsh",
            "MATERIAL_SET": tmp_path / "sets.h5m"}


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("array", ["PhysicalTag", "RNG", "Tag", "MATERIAL_SET"])
def test_integer_edit_of_an_array_that_restates_groups(labelled, tmp_path, array, suffix):
    grid = read(labelled[array]).vtk
    target = tmp_path / f"a{suffix}"
    assert "GroupArray" not in save(target, produce(grid))
    values = vtk_to_numpy(grid.GetCellData().GetArray(array))
    values[-1] = 77
    assert f'"{array}" no longer matches the groups' in save(target, produce(grid))
    assert suffix == ".minf" or any(77 in saved for name, saved in read(target).cell_data.items()
                                    if name.startswith(array))
    assert "no longer" not in save(target, produce(grid), GroupArray=array)
    assert f"{array} 77" in read(target).groups or suffix == ".minf"


def test_command_keeps_tags_that_are_not_read_by_default(tmp_path):
    meshio.write(tmp_path / "a.h5m", meshio.Mesh(
        np.array(SQUARE, float), [("triangle", np.array([[0, 1, 2], [0, 2, 3]], np.uint64))],
        {"_Level": np.arange(4, dtype=np.int32), "stress": np.ones(4)}))
    run("meshbridge", "convert", "--strict", "a.h5m", "b.h5m", cwd=tmp_path)
    with h5py.File(tmp_path / "b.h5m") as file:
        assert "_Level" in file["tstt/tags"]
    for flags, expected in [([], {"stress"}), (["--all-arrays"], {"stress", "_Level"}),
                            (["--point-arrays", "_Level"], {"_Level"})]:
        run("meshbridge", "convert", "a.h5m", "b.vtu", *flags, cwd=tmp_path)
        assert meshio.read(tmp_path / "b.vtu").point_data.keys() & {"stress", "_Level"} == expected
    assert '"x"' in run("meshbridge", "info", "a.h5m", "--cell-arrays", "x", code=2,
                        cwd=tmp_path).stderr


@pytest.mark.parametrize("suffix", SUFFIXES[:-1] + [".msh2"])
def test_pieces_have_even_shares_of_each_dimension(tmp_path, suffix):
    path = tmp_path / f"a{suffix}"
    save(path, open_file(DUCT))
    reader = open_file(path).GetClientSideObject()
    found = []
    for piece in range(3):
        reader.UpdatePiece(piece, 3, 0)
        grid = Grid(produce(reader.GetOutputDataObject(0)))
        found.append(np.bincount(grid.dimensions).tolist()[2:])
        assert np.array_equal(grid.cell_data["GroupId"],
                              read(path).cell_data["GroupId"][grid.cell_data["GlobalCellIds"]])
    assert found == [[147, 258], [147, 258], [146, 258]]


@pytest.mark.parametrize("levels", [1, 2])
@pytest.mark.parametrize("suffix", SUFFIXES + [".parted.msh"])
def test_ghost_cells_are_the_neighbours_of_a_piece(tmp_path, suffix, levels):
    path = tmp_path / f"a{suffix}"
    if "parted" in suffix:
        with models.session() as model:
            models.two_rooms(0.35)
            model.mesh.partition(5)
            models.write(path)
    else:
        save(path, block(size=(9, 2, 2)).source())

    def shapes(grid):
        return [frozenset(map(tuple, grid.points[cell])) for cell in grid.cells]

    whole = shapes(read(path))
    reader = open_file(path).GetClientSideObject()
    owned = []
    for piece in range(3):
        reader.UpdatePiece(piece, 3, levels)
        grid = Grid(produce(reader.GetOutputDataObject(0)))
        expected = [shape for shape, ghost in zip(shapes(grid), grid.cell_data["vtkGhostType"])
                    if not ghost]
        owned += expected
        for _ in range(levels):
            points = frozenset().union(*expected)
            expected = [shape for shape in whole if shape & points]
        assert sorted(map(sorted, shapes(grid))) == sorted(map(sorted, expected))
    assert sorted(map(sorted, owned)) == sorted(map(sorted, whole))
