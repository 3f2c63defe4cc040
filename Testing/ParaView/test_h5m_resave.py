"""What a plain save of an H5M file keeps, and what MOAB itself makes of our files."""
import h5py
import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkStringArray

import peers
from h5m_files import CUBE, Builder, Contents, check_moab_loads, opaque
from h5m_models import write_bar, write_dagmc, write_zoo
from helpers import Grid, open_file, produce, read, run, save


def resave(path):
    copy = path.with_name("copy-" + path.name)
    run("meshbridge", "convert", "--strict", path, copy)
    return copy


def rewritten_by_moab(*paths):
    for path in paths:
        run(peers.dagmc_programs() / "mbconvert", path, f"{path}.moab.h5m")
    return [f"{path}.moab.h5m" for path in paths]


def test_tags_of_the_whole_mesh_stay_so(tmp_path):
    with Builder(tmp_path / "a.h5m", CUBE) as file:
        file.elements("Hex", [file.nodes])
        file.tag("bounds", np.zeros((0, 3)), whole=[0, 1, 20.])
        file.tag("_step", np.zeros(0, "i4"), whole=np.int32(7))
        file.tag("owner", opaque([], 4), whole=opaque(["core"], 4)[0])
        for group in file.tstt["tags"].values():
            group.attrs["class"] = np.int32(3)
    copy = resave(tmp_path / "a.h5m")
    assert Contents(copy).tags == Contents(tmp_path / "a.h5m").tags
    with h5py.File(copy) as file:
        assert [group.attrs["class"] for group in file["tstt/tags"].values()] == [3, 3, 3]
    assert read(*rewritten_by_moab(copy)).field_data["bounds"].tolist() == [[0, 1, 20]]


def test_sets_keep_their_order(tmp_path):
    with Builder(tmp_path / "a.h5m", CUBE) as file:
        edges = file.elements("Edge", file.nodes.reshape(4, 2))
        file.set(edges[:2], PARALLEL_PARTITION=1)
        file.set(file.nodes[:1], DIRICHLET_SET=3)
        file.set(edges[2:], PARALLEL_PARTITION=0)
        file.set(edges[1:], MATERIAL_SET=9)
    before, after = Contents(tmp_path / "a.h5m"), Contents(resave(tmp_path / "a.h5m"))
    assert after.sets == before.sets
    assert after.set_values("PARALLEL_PARTITION") == {0: [1], 2: [0]}


@pytest.mark.parametrize("is_padded", [True, False])
def test_polygons_keep_their_order(tmp_path, is_padded):
    loops = [[1, 2, 3, 4, 5], [1, 2, 3], [3, 4, 5, 6, 7, 8], [2, 3, 4], [4, 5, 6, 7, 8]]
    with Builder(tmp_path / "a.h5m", CUBE) as file:
        if is_padded:
            ids = file.elements("Polygon", [(loop + 3 * loop[-1:])[:6] for loop in loops])
        else:
            ids = file.elements("Polygon", sum(loops, []), "Polygon",
                                np.cumsum([len(loop) for loop in loops]))
        file.tag("place", np.arange(5, dtype="i4"), ids)
    copy = resave(tmp_path / "a.h5m")
    check_moab_loads(copy)
    for path in [copy, *rewritten_by_moab(copy)]:
        grid = read(path)
        assert [(cell + 1).tolist() for cell in grid.cells] == loops
        assert grid.cell_data["place"].tolist() == [0, 1, 2, 3, 4]


def test_the_padded_sample_keeps_its_table(samples, tmp_path):
    path = samples / "h5m" / "moab_mpas_padded_polygons.h5m"
    run("meshbridge", "convert", path, tmp_path / "a.h5m")
    table = "tstt/elements/Polygon6/connectivity"
    with h5py.File(path) as before, h5py.File(tmp_path / "a.h5m") as after:
        assert np.array_equal(after[table], before[table])


def test_long_names_get_different_short_ones(tmp_path):
    stem = "Wärmetauscher, innere Rohrwand "
    names = [stem + "links", stem + "rechts", stem.encode()[:31].decode(), stem + "oben"]
    (tmp_path / "a.jmsh").write_text('{"MeshVertex1":[0,1],%s}' % ",".join(
        f'"MeshEdge({name})":[[1,2]]' for name in names))
    run("meshbridge", "convert", "--strict", tmp_path / "a.jmsh", tmp_path / "a.h5m")
    for path in [tmp_path / "a.h5m", resave(tmp_path / "a.h5m")]:
        short = list(Contents(path).set_values("NAME").values())
        assert len(set(short)) == 4 and short[2] == names[2]
        assert max(len(name.encode()) for name in short) == 31
        assert list(read(path).groups) == names


@pytest.mark.parametrize("write", [write_bar, write_dagmc, None])
def test_moab_rewrites_large_field_data(tmp_path, write):
    grid = Grid(open_file(write(tmp_path / "a.h5m")) if write
                else simple.UnstructuredCellTypes(BlocksDimensions=[1, 1, 1])).vtk
    source = grid.NewInstance()
    source.DeepCopy(grid)
    numbers = {"spectrum": np.arange(9000) / 7, "counts": np.arange(18000, dtype="i4"),
               "just small enough": np.arange(8000) / 3}
    for name, values in numbers.items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        source.GetFieldData().AddArray(array)
    log = vtkStringArray()
    log.SetName("log")
    log.InsertNextValue("a line\n" * 10000)
    source.GetFieldData().AddArray(log)

    save(tmp_path / "b.h5m", produce(source))
    copy = resave(tmp_path / "b.h5m")
    assert len(Contents(copy).sets) == len(Contents(tmp_path / "b.h5m").sets)
    for path in [tmp_path / "b.h5m", copy, *rewritten_by_moab(copy)]:
        after = read(path)
        assert all(np.array_equal(after.field_data[name].ravel(), values)
                   for name, values in numbers.items())
        assert after.field_data["log"] == ["a line\n" * 10000]
        assert after.field_data["GroupNames"] == (
            read(tmp_path / "a.h5m").field_data["GroupNames"] if write else [])


def test_moab_loads_what_is_saved(tmp_path):
    write_zoo(tmp_path / "zoo.h5m")
    originals = [tmp_path / "zoo.h5m", write_bar(tmp_path / "bar.h5m"),
                 write_dagmc(tmp_path / "model.h5m")]
    copies = [path.with_name("copy-" + path.name) for path in originals]
    for original, copy in zip(originals, copies):
        save(copy, open_file(original))
    for copy, path in zip(copies, rewritten_by_moab(*copies)):
        ours, moabs = Contents(copy), Contents(path)
        assert sorted(moabs.elements) == sorted(ours.elements) and moabs.sets == ours.sets
