"""What every reader does alike."""
import numpy as np
import pytest
from helpers import DATA, EXAMPLES, READERS, ROOT, Comparison, Grid, open_file, read, run, save
from paraview import servermanager, simple
from random_meshes import block

suffixes = pytest.mark.parametrize("suffix", READERS)


@pytest.fixture
def saved(tmp_path, suffix):
    save(tmp_path / f"case{suffix}", block().source())
    return tmp_path / f"case{suffix}"


def can_read(path, suffix):
    proxy = servermanager.ProxyManager().NewProxy("sources", READERS[suffix])
    return servermanager.vtkSMReaderFactory.CanReadFile(str(path), proxy)


@suffixes
@pytest.mark.parametrize("spell", [str.lower, str.upper, str.title])
def test_open_picks_the_reader(saved, suffix, spell):
    path = saved.rename(saved.with_suffix(spell(suffix)))
    assert read(path).source.GetXMLName() == READERS[suffix]


@suffixes
def test_can_read_goes_by_content_and_is_silent(saved, suffix, shown):
    before = shown()
    assert can_read(saved, suffix)
    for other in EXAMPLES + ["../LICENSE"]:
        saved.write_bytes((DATA / other).read_bytes())
        assert can_read(saved, suffix) == (READERS.get((DATA / other).suffix) == READERS[suffix])
    assert shown() == before


@suffixes
@pytest.mark.parametrize("fault", ["missing", "empty", "truncated", "foreign", "noise"])
def test_bad_file_gives_one_error_and_an_empty_output(saved, suffix, fault, shown, capfd):
    whole = {path: path.read_bytes() for path in saved.parent.iterdir()}
    victim = saved.with_suffix(".mien") if (suffix, fault) == (".minf", "truncated") else saved
    victim.unlink()
    if fault != "missing":
        victim.write_bytes({"empty": b"", "truncated": whole[victim][:len(whole[victim]) // 9 - 3],
                            "foreign": (ROOT / "LICENSE").read_bytes(),
                            "noise": np.random.default_rng(0).bytes(5000)}[fault])
    before = shown()
    reader = getattr(simple, READERS[suffix])(FileName=str(saved))
    grid = Grid(reader)
    assert (len(grid.points), len(grid.cells)) == (0, 0)
    assert grid.error.startswith(str(victim)) and "\n" not in grid.error
    assert shown()[len(before):].count("ERROR") == 1 and grid.error in shown()
    assert capfd.readouterr().err == ""

    victim.write_bytes(whole[victim])
    simple.ReloadFiles(reader)
    assert (len(Grid(reader).cells), Grid(reader).error) == (len(block().cells), "")


@suffixes
def test_groups_and_dimensions_select_cells(saved):
    whole = read(saved)
    assert sorted(whole.source.Groups.Available) == ["copper", "floor", "steel"]
    assert list(whole.source.Groups) == []
    for ticked in (["steel"], ["copper", "floor"]):
        part = read(saved, Groups=ticked)
        assert len(part.cells) == sum(len(whole.groups[name]) for name in ticked)
        assert len(part.points) == len(np.unique(np.concatenate(part.cells)))
        assert Comparison(part.source,
                          whole.source).found.keys() <= {"Missing cells", "Missing points"}
    assert set(read(saved, Dimensions=["2D"]).types) == {5}
    assert set(read(saved, Dimensions=["3D"], Groups=["floor", "steel"]).types) == {10}
    assert 'there is no group "lead"' in read(saved, Groups=["lead"]).warnings


@suffixes
def test_arrays_can_be_unticked_and_ticked_again(saved):
    reader = open_file(saved)
    assert {"temperature", "velocity"} <= set(reader.PointArrays)
    reader.PointArrays, reader.CellArrays = ["velocity"], []
    assert set(Grid(reader).point_data) == {"velocity"}
    assert set(Grid(reader).cell_data) == {"GroupId", "GroupSource"}
    reader.PointArrays = ["temperature"]
    assert set(Grid(reader).point_data) == {"temperature"}


@suffixes
def test_lists_may_be_given_before_the_file_name(saved):
    grid = Grid(simple.OpenDataFile(str(saved), Dimensions=["2D"], PointArrays=["velocity"]))
    assert (set(grid.types), set(grid.point_data)) == ({5}, {"velocity"})


@suffixes
def test_inverted_cells_stay_unless_fixed(tmp_path, suffix):
    mirrored = block()
    mirrored.points[:, 0] *= -1
    save(tmp_path / f"a{suffix}", mirrored.source())
    for fix, sign in [(0, -1), (1, 1)]:
        source = read(tmp_path / f"a{suffix}", FixInvertedCells=fix, Dimensions=["3D"]).source
        assert set(np.sign(Grid(simple.CellSize(Input=source)).cell_data["Volume"])) == {sign}


@suffixes
def test_abort_gives_an_empty_output_and_no_error(saved, shown):
    reader = open_file(saved)
    algorithm = reader.GetClientSideObject()
    before = shown()
    observer = algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
    assert (len(Grid(reader).cells), shown()) == (0, before)
    algorithm.RemoveObserver(observer)
    simple.ReloadFiles(reader)
    assert len(Grid(reader).cells) == len(block().cells)


@suffixes
def test_saving_over_the_open_file(saved):
    reader = open_file(saved)
    moved = simple.Transform(Input=reader)
    moved.Transform.Translate = [100, 0, 0]
    save(saved, moved)
    simple.ReloadFiles(reader)
    assert 99 < Grid(reader).points[:, 0].min() < 101


@pytest.mark.parametrize("suffix", [".msh", ".minf"])
def test_reload_picks_up_what_a_solver_has_added(tmp_path, suffix):
    path = tmp_path / f"run{suffix}"
    save(path, open_file(DATA / "cylinder.minf"), WriteAllTimeSteps=1)
    growing = path.with_suffix(".data") if suffix == ".minf" else path
    whole = growing.read_bytes()
    growing.write_bytes(whole[:-100])
    grid = read(path, 3)
    assert list(grid.source.TimestepValues) == [0, 1, 2, 3] and growing.name in grid.warnings
    with open(growing, "ab") as file:
        file.write(whole[-100:])
    simple.ReloadFiles(grid.source)
    assert list(grid.source.TimestepValues) == [0, 1, 2, 3, 4]
    assert np.array_equal(Grid(grid.source, 4).point_data["pressure"],
                          read(DATA / "cylinder.minf", 4).point_data["pressure"])


def test_examples_are_what_their_script_makes(tmp_path):
    run("/usr/bin/python3", "-B", DATA / "generators/make_examples.py", tmp_path)
    for name in EXAMPLES:
        kept, fresh = read(DATA / name), read(tmp_path / name)
        assert kept.groups.keys() == fresh.groups.keys() and len(kept.groups) > 3
        assert kept.warnings == ""
        # Gmsh's mesh depends on the processor.
        assert name == "bracket.msh" or Comparison(kept.source, fresh.source,
                                                   FieldTolerance=1e-6).equal
