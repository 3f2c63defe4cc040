"""Groups as named blocks, and back."""
import filecmp

import gmsh_models as models
import h5py
import numpy as np
import pytest
from blocks import CASES, DUCT, Blocks, read_blocks
from helpers import DATA, EXAMPLES, PARAVIEW, SUFFIXES, Comparison, Grid, open_file, read, run, save
from paraview import simple
from random_meshes import Mesh, block, prisms


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Beside the examples: overlaps, groups of points, unused points, curved cells, polyhedra."""
    folder = tmp_path_factory.mktemp("blocks")
    with models.session():
        models.two_rooms()
        models.write(folder / "rooms.msh")
    mesh = block(kinds=(10, 12, 13), names=("steel", "copper", "floor", "fixed"))
    mesh.points = np.r_[mesh.points, [[9, 9, 9], [8, 8, 8]]]
    codes = np.full(len(mesh.points), -1.0)
    codes[[0, 5, -1]] = 3
    mesh.point_data = {"PointGroupSet": np.c_[codes, codes ** 2], "u": mesh.points[:, 0]}
    mesh.field_data.update(GroupLabels=list(mesh.field_data["GroupNames"]), GroupKinds=[""] * 4,
                           GroupInfo=np.array([[1, 3, 0], [2, 3, 0], [3, 2, 0], [4, 0, 1]]))
    save(folder / "points.h5m", mesh.source())
    save(folder / "polyhedra.h5m", prisms().source())
    return {path.name: path for path in [*folder.iterdir(), *[DATA / name for name in EXAMPLES],
                                         CASES / "msh/curved-lines.msh",
                                         CASES / "h5m/complement.h5m"]}


NAMES = EXAMPLES + ["rooms.msh", "points.h5m", "polyhedra.h5m", "curved-lines.msh",
                    "complement.h5m"]


def contents(path):
    """All that a file holds but the time of saving."""
    if path.suffix not in (".h5m", ".mir"):
        return {other.suffix: other.read_bytes() for other in path.parent.iterdir()}
    found = {}
    with h5py.File(path) as file:
        file.visititems(lambda name, item: found.update({name: repr(item[...].tolist())})
                        if isinstance(item, h5py.Dataset) and "history" not in name else None)
    return found


def test_scripts_get_a_grid():
    assert read(DUCT).vtk.IsA("vtkUnstructuredGrid")


def test_duct():
    blocks = read_blocks(DUCT)
    assert blocks.tree() == {"element_blocks": {"water": {}, "steel": {}},
                             "side_sets": {"inlet": {}, "outlet": {}, "wall": {}}}
    assert blocks.names == ["water", "steel", "inlet", "outlet", "wall"]
    assert blocks["water"].points[:, 0].max() == blocks["steel"].points[:, 0].min() == 1
    inlet = simple.ExtractBlock(Input=blocks.source, Selectors=["//inlet"])
    assert Grid(simple.IntegrateVariables(Input=inlet)).cell_data["Area"][0] == pytest.approx(1)


@pytest.mark.parametrize("name", NAMES)
def test_blocks_are_the_grid_in_parts(files, name):
    grid, blocks = read(files[name]), read_blocks(files[name])
    cells, points = [], set()
    for part in blocks.grids:
        assert len(set(part.dimensions)) == 1
        ids, own = part.point_data["GlobalPointIds"], part.cell_data["GlobalCellIds"]
        points |= set(ids)
        assert np.array_equal(part.points, grid.points[ids])
        for array, values in grid.point_data.items():
            np.testing.assert_array_equal(part.point_data[array], np.asarray(values)[ids])
        if own[0] >= 0:
            cells += list(own)
            assert [list(ids[cell]) for cell in part.cells] == [list(grid.cells[i]) for i in own]
            for array, values in grid.cell_data.items():
                np.testing.assert_array_equal(part.cell_data[array], np.asarray(values)[own])
    assert sorted(cells) == list(range(len(grid.cells)))
    assert points == set(range(len(grid.points)))
    named = blocks.cells_by_label()
    for (group, members), info in zip(grid.groups.items(), grid.field_data.get("GroupInfo", [])):
        assert named.get(group, []) == ([-1] * len(members) if info[2] else members), group


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("name", NAMES)
def test_saving_blocks_gives_the_same_file(files, tmp_path, name, suffix):
    saved = []
    for kind in ("Grid", "Blocks"):
        path = tmp_path / kind / f"mesh{suffix}"
        path.parent.mkdir()
        warnings = save(path, open_file(files[name], OutputType=kind))
        saved.append((warnings.replace(str(path), ""), contents(path)))
    assert saved[0] == saved[1]


@pytest.mark.parametrize("name", NAMES)
def test_compare_takes_either(files, name):
    blocks = open_file(files[name], OutputType="Blocks")
    assert Comparison(blocks, open_file(files[name])).found == {}
    merged = Comparison(open_file(files[name]), simple.MergeBlocks(Input=blocks))
    assert merged.found == {}


def test_time(tmp_path):
    path = DATA / "bracket.msh"
    reader = open_file(path, OutputType="Blocks")
    points = set()
    for time in reader.TimestepValues:
        rib = Blocks(reader, time)["Rib"]
        expected = read(path, time).point_data["Temperature"][rib.point_data["GlobalPointIds"]]
        assert np.array_equal(rib.point_data["Temperature"], expected)
        points.add(rib.vtk.GetPoints().GetData().GetVoidPointer(0))
    assert len(points) == 1
    for kind in ("Grid", "Blocks"):
        save(tmp_path / f"{kind}.msh", open_file(path, OutputType=kind), WriteAllTimeSteps=1)
    assert filecmp.cmp(tmp_path / "Grid.msh", tmp_path / "Blocks.msh", shallow=False)


def test_output_type_can_change():
    reader = open_file(DUCT)
    count = len(Grid(reader).cells)
    reader.OutputType = "Blocks"
    assert sum(len(grid.cells) for grid in Blocks(reader).grids) == count
    reader.OutputType = "Grid"
    assert len(Grid(reader).cells) == count


@pytest.mark.parametrize("lazily", [False, True])
def test_selector_means_the_whole_of_a_group_that_overlaps(files, lazily):
    grid = read(files["rooms.msh"])
    name = max(grid.groups, key=lambda group: len(grid.groups[group]))
    reader = open_file(files["rooms.msh"], OutputType="Blocks")
    selectors = ["//" + "".join(filter(str.isalnum, name))]
    part = simple.ExtractBlock(Input=reader, **({} if lazily else {"Selectors": selectors}))
    part.Selectors = selectors
    assert len(Blocks(part).grids) > 1
    assert part.GetDataInformation().GetNumberOfCells() == len(grid.groups[name])
    part.Selectors = ["/Root/*"]
    part.UpdatePipeline()
    assert part.GetDataInformation().GetNumberOfCells() == len(grid.cells)


def test_dagmc_is_materials_over_volumes(tmp_path):
    blocks = read_blocks(CASES / "h5m/nested.h5m")
    tree = blocks.tree()["element_blocks"]
    assert tree["mat:fuel/rho:10.5"] == {"Volume 1": {"Surface 1": {}}}
    assert tree["mat:clad/rho:6.5"] == {"Volume 2": {"Surface 1": {}, "Surface 2": {}}}
    save(tmp_path / "fuel.h5m", simple.ExtractBlock(Input=blocks.source, Selectors=["//Volume1"]))
    assert "Volume 2" not in read(tmp_path / "fuel.h5m").groups


def test_names_that_selectors_cannot_tell_apart(tmp_path, shown):
    save(tmp_path / "a.jmsh", block(names=("鋼", "銅", "dataset")).source())
    blocks = read_blocks(tmp_path / "a.jmsh")
    assert {"鋼", "銅", "dataset"} <= blocks.cells_by_label().keys()
    hierarchy = blocks.source.GetDataInformation().DataInformation.GetHierarchy()
    paths = {hierarchy.GetNodePath(node) for node in hierarchy.GetChildNodes(0)}
    assert len(paths) == len(blocks.names)
    assert "ERR" not in shown()


def test_thousands_of_groups_give_a_block_for_each_dimension(tmp_path):
    mesh = block(size=(8, 8, 8))
    count = len(mesh.cells)
    mesh = Mesh(mesh.points, mesh.cells, {}, {"GroupId": np.arange(count, dtype=np.int32)},
                {"GroupNames": [f"g{i}" for i in range(count)]})
    save(tmp_path / "a.msh", mesh.source())
    blocks = read_blocks(tmp_path / "a.msh")
    assert blocks.names == ["solids", "faces"]
    assert Comparison(blocks.source, open_file(tmp_path / "a.msh")).found == {}
    assert read_blocks(tmp_path / "a.msh", Groups=["g7", "g9"]).names == ["g7", "g9"]


def test_two_meshes_of_blocks_stay_two(tmp_path):
    first = open_file(DUCT, OutputType="Blocks")
    second = simple.Transform(Input=first)
    second.Transform.Translate = [0, 0, 5]
    inputs = [simple.ConvertToMultiBlock(Input=source) for source in (first, second)]
    save(tmp_path / "a.h5m", simple.GroupDatasets(Input=inputs, BlockNames=["A", "B"]))
    one, both = read(DUCT), read(tmp_path / "a.h5m")
    assert len(both.points) == 2 * len(one.points)
    assert {name: len(cells) for name, cells in both.groups.items()} == {
        **{name: 2 * len(cells) for name, cells in one.groups.items()},
        "A": len(one.cells), "B": len(one.cells)}


def test_group_datasets_takes_blocks_or_says_what_to_do(shown):
    group = simple.GroupDatasets(Input=[open_file(DUCT, OutputType="Blocks") for _ in range(2)])
    group.UpdatePipeline()
    works = group.GetDataInformation().GetNumberOfCells() > 0
    assert shown().count("OutputType to Grid") == (0 if works else 1)


def test_clipped_blocks_are_saved_connected(tmp_path):
    for kind in ("Grid", "Blocks"):
        clip = simple.Clip(Input=open_file(DUCT, OutputType=kind, Dimensions=["3D"]))
        clip.ClipType.Normal = [0.1, 1, 0.2]
        save(tmp_path / f"{kind}.msh", clip)
    grid, blocks = read(tmp_path / "Grid.msh"), read(tmp_path / "Blocks.msh")
    assert len(blocks.points) == len(grid.points)
    assert blocks.groups.keys() == grid.groups.keys()


def test_find_data_by_name():
    reader = open_file(DUCT, OutputType="Blocks")
    reader.UpdatePipeline()
    query = simple.servermanager.sources.SelectionQuerySource(
        ElementType="Cell Data", QueryString="id >= 0", Assembly="Assembly", Selectors=["//inlet"])
    found = simple.ExtractSelection(Input=reader, Selection=query)
    found.UpdatePipeline()
    assert found.GetDataInformation().GetNumberOfCells() == len(read(DUCT).groups["inlet"])


def test_state_keeps_blocks(tmp_path):
    reader = simple.OpenDataFile(str(DUCT), OutputType="Blocks")
    simple.ExtractBlock(Input=reader, Selectors=["//inlet"], registrationName="inlet")
    simple.SaveState(str(tmp_path / "a.pvsm"))
    (tmp_path / "load.py").write_text(f"""
from paraview.simple import *
LoadState({str(tmp_path / "a.pvsm")!r})
FindSource("inlet").UpdatePipeline()
print(FindSource("inlet").GetDataInformation().GetNumberOfCells())
""")
    assert int(run("pvpython", tmp_path / "load.py").stdout) == len(read(DUCT).groups["inlet"])


def test_names_reach_the_files_of_paraview(tmp_path):
    reader = open_file(DUCT, OutputType="Blocks")
    simple.SaveData(str(tmp_path / "a.vtpc"), reader, DataMode="Binary")
    again = open_file(tmp_path / "a.vtpc")
    assert Blocks(again).tree() == Blocks(reader).tree()
    assert Comparison(again, reader).found == {}


def test_exodus_reads_what_it_saved_of_blocks(tmp_path, shown):
    simple.SaveData(str(tmp_path / "a.e"), open_file(DUCT, OutputType="Blocks"))
    again = open_file(tmp_path / "a.e")
    again.UpdatePipeline()
    assert again.GetDataInformation().GetNumberOfCells() == len(read(DUCT).cells)
    assert "ERR" not in shown()
    if PARAVIEW >= (5, 13):  # the ending chooses the newer of its two writers
        simple.SaveData(str(tmp_path / "a.exo"), open_file(DUCT, OutputType="Blocks"))
        assert set(open_file(tmp_path / "a.exo").ElementBlocks.Available) == set(read(DUCT).groups)
