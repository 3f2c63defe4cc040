"""Any reader into any writer."""
import itertools
import re

import numpy as np
import pytest
from helpers import DATA, EXAMPLES, SUFFIXES, Comparison, Grid, produce, read, save
from paraview import simple
from random_meshes import Mesh, block, wild
from vtkmodules.vtkCommonCore import vtkIdList
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkMultiBlockDataSet
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

suffixes = pytest.mark.parametrize("suffix", SUFFIXES + [".bmsh"])


def trip(folder, source, suffix, **options):
    """Saves and reopens. Returns the reader and the report of the save."""
    path = folder / f"{len(list(folder.iterdir()))}-trip{suffix}"
    # The warning about arrays that Gmsh cannot show comes with each save, and they lose nothing.
    report = re.sub(r"(; )?arrays saved that Gmsh[^)]*\)", "", save(path, source, **options))
    report = "" if report.endswith("saved with changes: ") else report
    return read(path).source, report


def volume_of(source):
    return Grid(simple.CellSize(Input=simple.MergeBlocks(Input=source))).cell_data["Volume"].sum()


@pytest.mark.parametrize("first, second", itertools.product(SUFFIXES, repeat=2))
@pytest.mark.parametrize("kind", [10, 12])
def test_every_pair_keeps_cells_groups_and_fields(tmp_path, first, second, kind):
    original = block(kinds=[kind]).source()
    one, first_report = trip(tmp_path, original, first)
    two, second_report = trip(tmp_path, one, second)
    if ".minf" in (first, second):
        floor = len(Grid(original).groups["floor"])
        assert Comparison(two, original).found == {'Changed values of cell array "stress"': floor}
        reports = first_report + second_report
        assert reports.endswith('changes: cell arrays dropped on boundary cells: 1 ("stress")')
    else:
        assert Comparison(two, original).found == {}
        assert first_report + second_report == ""
    direct = Grid(trip(tmp_path, original, second)[0])
    assert set(Grid(two).point_data) <= set(direct.point_data)
    assert set(Grid(two).cell_data) <= set(direct.cell_data)


@suffixes
@pytest.mark.parametrize("example", EXAMPLES)
def test_what_changes_is_reported_and_a_second_trip_changes_no_more(tmp_path, example, suffix):
    original = read(DATA / example).source
    once, report = trip(tmp_path, original, suffix)
    assert Comparison(once, original).equal or "saved with changes" in report
    twice, report = trip(tmp_path, once, suffix)
    assert (Comparison(twice, once).found, report) == ({}, "")


@suffixes
@pytest.mark.parametrize("seed", range(8))
def test_random_meshes(tmp_path, seed, suffix):
    mesh = wild(seed)
    once, report = trip(tmp_path, mesh.source(), suffix)
    found = Comparison(once, mesh.source()).found
    assert found == {} or "saved with changes" in report
    assert not [what for what in found if "point" in what]
    if suffix == ".msh":
        assert all("group" in what for what in found)
    for name, values in mesh.point_data.items():
        assert Grid(once).point_data[name].dtype == values.dtype
    twice, report = trip(tmp_path, once, suffix)
    assert (Comparison(twice, once).found, report) == ({}, "")


def transform(source):
    result = simple.Transform(Input=source)
    result.Transform.Rotate, result.Transform.Translate = [10, 20, 30], [1, 2, 3]
    return result


def threshold(source):
    return simple.Threshold(Input=source, Scalars=["POINTS", "temperature"], LowerThreshold=-1,
                            UpperThreshold=9)


def clip(source):
    result = simple.Clip(Input=source)
    result.ClipType.Origin, result.ClipType.Normal = [1.5, 1, 1], [1, 0.3, 0.2]
    return result


def group_volumes(source):
    grid = Grid(simple.CellSize(Input=source))
    return {name: (grid.cell_data["Volume"][cells].sum(), grid.cell_data["Area"][cells].sum())
            for name, cells in grid.groups.items()}


@pytest.mark.parametrize("first, second", itertools.product(SUFFIXES, repeat=2))
@pytest.mark.parametrize("change", [transform, threshold, clip])
def test_groups_and_fields_pass_through_filters(tmp_path, change, first, second):
    changed = change(trip(tmp_path, block().source(), first)[0])
    saved, report = trip(tmp_path, changed, second)
    found = Comparison(saved, changed).found
    assert found == {} or "saved with changes" in report
    assert not [what for what in found if "group" in what or "point array" in what]
    before, after = group_volumes(changed), group_volumes(saved)
    assert before.keys() == after.keys() == {"steel", "copper", "floor"}
    for name in ("steel", "copper"):
        assert after[name] == pytest.approx(before[name])


@suffixes
def test_image_data(tmp_path, suffix):
    image = simple.Wavelet(WholeExtent=[0, 3, 0, 2, 0, 2])
    saved, report = trip(tmp_path, image, suffix)
    assert (Comparison(saved, image).found, report) == ({}, "")
    assert volume_of(saved) == pytest.approx(12)


@suffixes
def test_strips_keep_their_orientation(tmp_path, suffix):
    sphere = simple.Sphere()
    saved, report = trip(tmp_path, simple.TriangleStrips(Input=sphere), suffix)
    assert Comparison(saved, sphere).found == {}
    assert "split into triangle cells" in report


@suffixes
def test_blocks_become_groups(tmp_path, suffix):
    blocks = vtkMultiBlockDataSet()
    for i, name in enumerate(["rotor", "stator"]):
        mesh = block(size=(1, 1, 1 + i))
        blocks.SetBlock(i, Mesh(mesh.points + 5 * i, mesh.cells[:6 + 6 * i]).grid())
        blocks.GetMetaData(i).Set(vtkCompositeDataSet.NAME(), name)
    saved, report = trip(tmp_path, produce(blocks), suffix)
    assert ({name: len(cells) for name, cells in Grid(saved).groups.items()}, report) == (
        {"rotor": 6, "stator": 12}, "")


@suffixes
@pytest.mark.parametrize("cell_type", [13, 14, 15, 16, 24, 25, 26, 27, 29, 37, 71, 72, 73, 79])
def test_every_solid_keeps_its_volume(tmp_path, suffix, cell_type):
    cells = vtkCellTypeSource()
    cells.SetCellType(cell_type)
    cells.SetBlocksDimensions(2, 1, 1)
    cells.Update()
    source = produce(cells.GetOutput())
    saved, report = trip(tmp_path, source, suffix)
    result = Comparison(saved, source)
    assert result.equal or "saved with changes" in report
    volume, expected, _ = result.rows["Total volume"]
    assert volume == pytest.approx(expected) and expected > 0
    assert result.rows["Inverted cells"][2] <= 0


@suffixes
def test_empty_mesh(tmp_path, suffix):
    saved, report = trip(tmp_path, Mesh([], []).source(), suffix)
    assert (len(Grid(saved).points), report) == (0, "")


ODD_NAMES = ['say "hi"', "a/b\\c", "two\nlines", "Größe 温度 🌡", " padded ", "a,b:3 # x", "$EndNodes",
             ".", "x" * 300, "f(x)"]


@suffixes
@pytest.mark.parametrize("name", ODD_NAMES, ids=lambda name: ascii(name[:12]))
def test_odd_names_come_back_or_are_reported(tmp_path, suffix, name):
    mesh = block(names=(name, "copper", name + "2"))
    mesh.point_data = {name: mesh.point_data["temperature"]}
    del mesh.cell_data["stress"]
    saved, report = trip(tmp_path, mesh.source(), suffix)
    grid = Grid(saved)
    assert (Comparison(saved, mesh.source()).equal == 1) != ("saved with changes" in report)
    sizes = sorted(map(len, Grid(mesh.source()).groups.values()))
    assert sorted(map(len, grid.groups.values())) == sizes
    assert any(np.array_equal(np.sort(values, axis=0), np.sort(mesh.point_data[name]))
               for values in grid.point_data.values())
    assert "Größe" not in name or report == ""


@pytest.mark.parametrize("names", [("steel", "copper", "floor"), ("oil", "water", "bed")])
def test_appended_cells_never_join_the_groups_of_another_mesh(tmp_path, names):
    first, second = block(), block(names=names)
    second.points += 10
    readers = [trip(tmp_path, mesh.source(), ".mir")[0] for mesh in (first, second)]
    own = Grid(readers[0]).groups
    appended, report = trip(tmp_path, simple.AppendDatasets(Input=readers), ".mir")
    is_alike = set(names) == set(own)
    assert ("appended from another mesh" not in report) == is_alike
    assert {name: len(cells) for name, cells in Grid(appended).groups.items()} == {
        name: len(cells) * (1 + is_alike) for name, cells in own.items()}
    grouped, _ = trip(tmp_path, simple.GroupDatasets(Input=readers), ".mir")
    assert Grid(grouped).groups.keys() >= {*own, *names}


@pytest.mark.parametrize("suffix, array", [(".minf", "RNG"), (".jmsh", "Tag"),
                                           (".msh", "PhysicalTag")])
def test_edited_bookkeeping_array_is_saved_or_reported(tmp_path, suffix, array):
    edited = simple.Calculator(Input=trip(tmp_path, block().source(), suffix)[0],
                               AttributeType="Cell Data", ResultArrayName=array,
                               Function=f"{array} + 100")
    saved, report = trip(tmp_path, edited, suffix)
    kept = any(values.min() >= 100 for values in Grid(saved).cell_data.values()
               if len(values) and values.max() < 200)
    assert kept or f'"{array}"' in report


def test_grouped_models_report_the_loss_of_their_structure(tmp_path):
    models = [read(DATA / "reactor.h5m").source for _ in range(2)]
    saved, report = trip(tmp_path, simple.GroupDatasets(Input=models), ".jmsh")
    assert "DAGMC senses" in report and "SetKind" not in Grid(saved).field_data


def test_splitting_a_cell_without_a_centre_is_reported(tmp_path):
    outline = [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]
    faces = [range(7, -1, -1), range(8, 16)] + [
        (i, (i + 1) % 8, (i + 1) % 8 + 8, i + 8) for i in range(8)]
    grid = Grid(Mesh([(x, y, z) for z in (0, 1) for x, y in outline], []).source()).vtk
    stream = vtkIdList()
    for value in [len(faces), *itertools.chain(*[(len(face), *face) for face in faces])]:
        stream.InsertNextId(value)
    grid.Allocate(1)
    grid.InsertNextCell(42, stream)
    assert "tetrahedra are flat or inverted: 1" in trip(tmp_path, produce(grid), ".mir")[1]
