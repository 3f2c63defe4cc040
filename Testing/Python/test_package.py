"""The installed Python package. test_python.py runs this with several versions of VTK, and none."""
import doctest
import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path

import meshbridge
import numpy as np
import pytest

DATA = Path(__file__).resolve().parents[2] / "Data"
EXAMPLES = ["bracket.msh", "reactor.h5m", "truss.mir", "cylinder.minf"]
with_vtk = pytest.mark.vtk
with_pyvista = pytest.mark.pyvista
pytestmark = pytest.mark.filterwarnings("error::meshbridge.MeshWarning")


def command(*words):
    return subprocess.run([Path(sys.executable).with_name("meshbridge"), *map(str, words)],
                          capture_output=True, text=True)


def quietly(function, *arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", meshbridge.LossWarning)
        return function(*arguments, **options)


@pytest.mark.parametrize("name", EXAMPLES)
def test_arrays_go_round(tmp_path, name):
    mesh, info = meshbridge.read_arrays(DATA / name), meshbridge.info(DATA / name)
    assert info == json.loads(command("info", "--json", DATA / name).stdout)
    assert (len(mesh.points), len(mesh.cell_types)) == (info["points"], info["cells"])
    assert {name: len(cells) for name, cells in mesh.groups.items()} == {
        group["name"]: group["cells"] for group in info["groups"]}
    quietly(meshbridge.write, tmp_path / name, mesh)
    assert meshbridge.compare(tmp_path / name, mesh).equal
    mesh.points[0] += 1
    assert "differ" in str(meshbridge.compare(mesh, tmp_path / name))


def test_selections_and_time():
    path = DATA / "bracket.msh"
    first = meshbridge.read_arrays(path, groups=["Rib"])
    last = meshbridge.read_arrays(path, groups="Rib", time=1e9, cell_arrays=[])
    assert (first.time, last.time) == (first.times[0], first.times[-1])
    assert len(last.cell_types) == len(first.groups["Rib"]) and "EntityTag" not in last.cell_data
    assert not np.array_equal(first.point_data["Temperature"], last.point_data["Temperature"])
    assert set(meshbridge.read_arrays(path, dimensions=[2]).cell_types) == {22}


def test_files_are_compared_at_every_step(tmp_path):
    meshbridge.write(tmp_path / "a.msh", meshbridge.read_arrays(DATA / "bracket.msh"))
    assert "Time steps" in str(meshbridge.compare(tmp_path / "a.msh", DATA / "bracket.msh"))
    assert meshbridge.compare(tmp_path / "a.msh", DATA / "bracket.msh", time=0).equal


def test_errors_and_losses(tmp_path):
    (tmp_path / "cut.msh").write_bytes((DATA / "bracket.msh").read_bytes()[:3000])
    for path, options, cause in [
            (tmp_path / "cut.msh", {}, "cut.msh, "), (tmp_path / "none.msh", {}, "none.msh"),
            (DATA / "bracket.msh", {"groups": ["x"]}, '"x"'),
            (DATA / "bracket.msh", {"hide_graveyard": True}, "HideGraveyard"),
            (DATA / "shapes.jmsh", {"resolution": "fine"}, "Resolution")]:
        with pytest.raises(meshbridge.Error, match=cause):
            meshbridge.read_arrays(path, **options)
    with pytest.raises(TypeError, match="colour"):
        meshbridge.info(DATA / "truss.mir", colour=1)
    mesh = meshbridge.read_arrays(DATA / "bracket.msh")
    with pytest.raises(meshbridge.Error, match="Strict"):
        meshbridge.write(tmp_path / "a.mir", mesh, strict=True)
    assert not (tmp_path / "a.mir").exists()
    with pytest.warns(meshbridge.LossWarning, match="saved with changes"):
        meshbridge.write(tmp_path / "a.mir", mesh)


@pytest.mark.parametrize("change", [
    {"offsets": [0, 9]}, {"connectivity": [0, 1, 7]}, {"cell_data": {"u": [1, 2]}},
    {"cell_types": [42], "face_starts": [0], "face_stream": [1, 3, 0, 1]}])
def test_arrays_that_do_not_fit(tmp_path, change):
    good = {"points": np.eye(3), "cell_types": [5], "offsets": [0, 3], "connectivity": [0, 1, 2]}
    meshbridge.write(tmp_path / "a.h5m", meshbridge.Arrays(**good))
    with pytest.raises(meshbridge.Error):
        meshbridge.write(tmp_path / "a.h5m", meshbridge.Arrays(**{**good, **change}))


def test_any_file_name(tmp_path):
    path = shutil.copy(DATA / "truss.mir", tmp_path / os.fsdecode(b"caf\xe9 \xc3\xa9.mir"))
    assert meshbridge.compare(path, DATA / "truss.mir").equal


def test_csg_shows_its_operands_and_says_where_it_is_evaluated():
    with pytest.warns(meshbridge.MeshWarning, match="compiled ParaView plugin"):
        assert meshbridge.info(DATA / "shapes.jmsh")["cells"] > 0


def test_other_threads_run_and_ctrl_c_stops_a_read():
    series = [DATA / "bracket.msh"] * 200000  # would take minutes
    threading.Timer(3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        meshbridge.info(series)
    time.sleep(0.1)
    assert meshbridge.info(series[0])["cells"] > 0


@pytest.mark.h5py
@pytest.mark.parametrize("order", ["h5py, meshbridge", "meshbridge, h5py"])
def test_beside_another_hdf5(order):
    path = str(DATA / "reactor.h5m")
    subprocess.run([sys.executable, "-c", f"import {order}; file = h5py.File({path!r}); "
                    f"assert meshbridge.info({path!r})['points'] == "
                    "len(file['tstt/nodes/coordinates'])"], check=True)


def test_models_are_made_checked_cut_and_retagged(tmp_path):
    path, duct = tmp_path / "a.h5m", DATA.parent / "Testing/Cases/msh/duct.msh"
    meshbridge.write(path, meshbridge.read_arrays(duct), model="DAGMC", add_graveyard=True,
                     rename={"steel": "mat:lead/rho:11"})
    assert meshbridge.check(path).valid and meshbridge.check(duct)
    table = meshbridge.measure_volumes(path)
    assert list(table["Material"][:2]) == ["mat:water", "mat:lead/rho:11"]
    assert table["Size"][:2] == pytest.approx([1, 1])
    model = meshbridge.rename_groups(meshbridge.read_arrays(path), {"Volume 1": "mat:oil"})
    section = meshbridge.filled_slice(model, [0.5, 0, 0], [1, 0, 0])
    assert {name for name, cells in section.groups.items() if len(cells)} == {
        "mat:oil", "mat:Graveyard"}
    other = meshbridge.read_arrays(path)
    other.points += [0.5, 0.1, 0.1]
    with pytest.warns(meshbridge.LossWarning) as caught:
        meshbridge.write(tmp_path / "b.h5m", [model, other])
    assert "Volumes that cross" in str(caught[0].message)
    assert [fault.what for fault in meshbridge.check(tmp_path / "b.h5m").faults] == [
        "Volumes that cross"]
    result = meshbridge.compare(other, path, match="region")
    assert (result.equal, result.cause) == (False, "shift by (0.5, 0.1, 0.1)")


def test_command(tmp_path):
    assert command("convert", DATA / "truss.mir", tmp_path / "a.jmsh").returncode == 0
    assert command("diff", DATA / "truss.mir", tmp_path / "a.jmsh").returncode == 0
    assert command("diff", DATA / "truss.mir", DATA / "reactor.h5m").returncode == 1
    assert "has no VTK" in command("convert", DATA / "truss.mir", tmp_path / "a.vtu").stderr


@with_vtk
@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_vtk_data_goes_round(tmp_path, name, kind):
    data = meshbridge.read(DATA / name, output_type=kind)
    assert data.IsA("vtkUnstructuredGrid" if kind == "Grid" else "vtkPartitionedDataSetCollection")
    quietly(meshbridge.write, tmp_path / name, data)
    assert meshbridge.compare(tmp_path / name, DATA / name, time=0).equal


@with_vtk
def test_example_of_the_manual(tmp_path, monkeypatch):
    (tmp_path / "Data").symlink_to(DATA)
    monkeypatch.chdir(tmp_path)
    text = (DATA.parent / "docs/python.md").read_text().replace("\n```", "\n\n")
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    assert examples.examples and doctest.DocTestRunner().run(examples).failed == 0


@with_vtk
@pytest.mark.parametrize("order", ["vtkmodules.vtkIOHDF, meshbridge",
                                   "meshbridge, vtkmodules.vtkIOHDF"])
def test_beside_the_hdf5_of_vtk(order):
    path = str(DATA / "reactor.h5m")
    subprocess.run([sys.executable, "-c", f"import {order}; "
                    f"vtkmodules.vtkIOHDF.vtkHDFReader().CanReadFile({path!r}); "
                    f"assert meshbridge.read({path!r}).GetNumberOfCells() == "
                    f"{meshbridge.info(path)['cells']}"], check=True)


@with_vtk
def test_filters_give_vtk_data():
    blocks = meshbridge.read(DATA / "reactor.h5m", output_type="Blocks")
    assert meshbridge.rename_groups(blocks, ["mat:fuel=mat:mox"]).IsA(blocks.GetClassName())
    assert meshbridge.filled_slice(blocks, [0, 0, 0.5]).GetCellData().HasArray("Density")


def volumes(data):
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(data)
    sizes.Update()
    return vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray("Volume"))


@with_vtk
@pytest.mark.parametrize("kind", [13, 14, 16], ids=["wedge", "pyramid", "polyhedron"])
def test_solids_have_their_volumes(tmp_path, kind):
    from vtkmodules.vtkFiltersSources import vtkCellTypeSource
    source = vtkCellTypeSource()
    source.SetCellType(kind)
    source.SetBlocksDimensions(2, 1, 1)
    source.Update()
    expected = volumes(source.GetOutput())
    quietly(meshbridge.write, tmp_path / "a.h5m", source.GetOutput())
    info, grid = meshbridge.info(tmp_path / "a.h5m"), meshbridge.read(tmp_path / "a.h5m")
    assert expected.min() > 0 and volumes(grid) == pytest.approx(expected)
    assert (info["volume"], info["inverted_cells"]) == (pytest.approx(expected.sum()), 0)
    assert meshbridge.compare(grid, tmp_path / "a.h5m").equal


@with_pyvista
def test_pyvista_needs_no_import_of_ours(tmp_path):
    subprocess.run([sys.executable, "-c", f"""
import pyvista
model = pyvista.read({str(DATA / "truss.mir")!r})
model.save("a.jmsh")
assert pyvista.read("a.jmsh").volume == model.volume > 0
assert "Rib" in pyvista.read({str(DATA / "bracket.msh")!r}, output_type="Blocks").keys()
for data in (pyvista.ImageData(dimensions=(3, 3, 3)), pyvista.Sphere()):
    data.save("a.msh")
    assert pyvista.read("a.msh").n_cells == data.n_cells
"""], check=True, cwd=tmp_path)


@with_pyvista
def test_names_reach_exodus_through_the_newest_vtk(tmp_path):
    from vtkmodules.vtkIOIOSS import vtkIOSSReader, vtkIOSSWriter
    writer, reader = vtkIOSSWriter(), vtkIOSSReader()
    writer.SetInputData(meshbridge.read(DATA.parent / "Testing/Cases/msh/duct.msh",
                                        output_type="Blocks"))
    for algorithm in (writer, reader):
        algorithm.SetFileName(str(tmp_path / "a.exo"))
    # Without a selector, this writer leaves blocks out, whatever their arrays and assembly.
    writer.SetAssemblyName("Assembly")
    writer.AddElementBlockSelector("/MeshBridge")
    writer.Write()
    reader.UpdateInformation()
    blocks = reader.GetElementBlockSelection()
    assert {blocks.GetArrayName(i) for i in range(blocks.GetNumberOfArrays())} == {
        "water", "steel", "inlet", "outlet", "wall"}
