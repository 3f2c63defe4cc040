"""The four jobs, done by clicking in the real ParaView."""
import shutil

import numpy as np
import pytest
from blocks import CASES, DUCT
from gui_script import PROPERTIES, Gui
from helpers import (DATA, EXAMPLES, READERS, ROOT, Comparison, Grid, arrays, produce, read, run,
                     save)
from paraview import simple
from random_meshes import block


@pytest.fixture
def gui(tmp_path):
    return Gui(tmp_path)


@pytest.mark.parametrize("example", EXAMPLES)
def test_open_color_by_group_and_save(gui, tmp_path, example):
    gui.open(DATA / example)
    gui.color_by("GroupId")
    gui.save_data(tmp_path / example)
    state = gui.play()
    original = read(DATA / example)
    assert state.values(READERS[(DATA / example).suffix], "FileName") == [str(DATA / example)]
    names = original.field_data["GroupNames"] + ["(no group)"]
    assert state.legend() == [names[value] for value in np.unique(original.cell_data["GroupId"])]
    assert Comparison(read(tmp_path / example).source, original.source).found == {}


def pixels_of(path):
    picture = simple.PNGSeriesReader(FileNames=[str(path)])
    picture.UpdatePipeline()
    return arrays(picture.GetClientSideObject().GetOutputDataObject(0).GetPointData())["PNGImage"]


def groups_in(path, state):
    """Those whose colour covers more of a screenshot than a legend's patch does."""
    colors = np.reshape(state.of_legend("IndexedColors"), (-1, 3)).astype(float)
    pixels = pixels_of(path)
    return {name for name, color in zip(state.legend(), colors)
            if (np.abs(pixels - 255 * color).max(axis=1) < 2).sum() > 1500}


def test_first_picture_and_hiding_a_group(gui, tmp_path):
    gui.show_python_shell()
    gui.open(DUCT)
    gui.screenshot(tmp_path / "first.png")
    gui.hide_block(4, [1, 2])
    gui.screenshot(tmp_path / "second.png")
    state = gui.play()
    assert state.values("MSHReader", "OutputType") == ["Blocks"]
    assert state.values("ScalarBarWidgetRepresentation", "Visibility") == ["1"]
    assert groups_in(tmp_path / "first.png", state) == {"inlet", "wall"}
    assert groups_in(tmp_path / "second.png", state) == {"inlet", "water", "steel"}


def test_first_picture_of_a_dagmc_model(gui, tmp_path):
    gui.show_python_shell()
    gui.open(CASES / "h5m/complement.h5m")
    gui.screenshot(tmp_path / "first.png")
    assert groups_in(tmp_path / "first.png", gui.play()) == {"mat:clad/rho:6.5"}


def test_damage_inside_a_solid_shows_through_its_skin(gui, tmp_path):
    whole = block(size=(3, 3, 3), kinds=(12,))
    whole.point_data, whole.cell_data = {}, {"GroupId": np.zeros(len(whole.cells), "i4")}
    save(tmp_path / "a.jmsh", whole.source())
    whole.cell_data["GroupId"][13] = 1
    save(tmp_path / "b.jmsh", whole.source())
    gui.show_python_shell()
    gui.open(tmp_path / "a.jmsh")
    gui.open(tmp_path / "b.jmsh")
    gui.python("view = GetActiveView()")
    gui.compare_with_first()
    gui.python(f"SaveScreenshot({str(tmp_path / 'a.png')!r}, view)")
    state = gui.play()
    assert state.values("SpreadSheetRepresentation", "Visibility") == ["1"]
    red, green, blue = pixels_of(tmp_path / "a.png").astype(int).T
    assert ((blue > red + 40) & (green > red + 30)).sum() > 1000, "the cyan of Group changed"


def test_filled_slice_has_a_plane_widget_and_named_materials(gui):
    gui.open(CASES / "h5m/nested.h5m")
    gui.add_filter("FilledSlice")
    gui.do(PROPERTIES + "/InteractivePlane/useXNormal")
    gui.apply()
    state = gui.play()
    assert state.values("FilledSlice", "Normal") == ["1", "0", "0"]
    assert state.legend() == ["mat:fuel/rho:10.5", "mat:clad/rho:6.5"]


def test_scripts_get_a_grid_in_the_gui_too(gui):
    gui.show_python_shell()
    gui.python(f"OpenDataFile({str(DUCT)!r})")
    assert gui.play().values("MSHReader", "OutputType") == ["Grid"]


def test_open_a_file_without_an_extension(gui, tmp_path):
    for path in DATA.glob("cylinder.*"):
        shutil.copy(path, tmp_path / path.suffix[1:])
    gui.open(tmp_path / "mien")
    assert gui.play().values("MIXDReader", "FileName") == [str(tmp_path / "mien")]


def test_tick_a_group_and_play_time(gui, tmp_path):
    gui.open(DATA / "bracket.msh")
    gui.tick_group(0)
    gui.apply()
    gui.do("VCRToolbar/actionVCRPlay")
    gui.save_data(tmp_path / "last.msh")
    gui.save_data(tmp_path / "all.msh", WriteAllTimeSteps=True)
    gui.play()
    whole = read(DATA / "bracket.msh").source
    times = list(whole.TimestepValues)
    expected = read(DATA / "bracket.msh", times[-1], Groups=[min(whole.Groups.Available)])
    last = read(tmp_path / "last.msh")
    assert 0 < len(last.cells) == len(expected.cells) < len(Grid(whole).cells)
    assert np.array_equal(last.point_data["Temperature"], expected.point_data["Temperature"])
    assert list(read(tmp_path / "all.msh").source.TimestepValues) == times


def test_reload_lists_the_new_groups(gui, tmp_path):
    path = shutil.copy(DATA / "bracket.msh", tmp_path)
    save(tmp_path / "next.msh", block().source())
    gui.show_python_shell()
    gui.open(path)
    gui.python(f"import os; os.replace({str(tmp_path / 'next.msh')!r}, {path!r})")
    gui.do("menubar", arguments="menu_File")
    gui.do("menubar/menu_File", arguments="actionReloadFiles")
    gui.do("reloadOptionsMessageBox/qt_msgbox_buttonbox/reloadExistingButton")
    for row, state in [(0, True), (2, True), (0, False)]:
        gui.tick_group(row, state)
        gui.apply()
    assert gui.play().values("MSHReader", "Groups") == ["steel"]


def test_pick_an_array_to_become_the_groups(gui, tmp_path):
    gui.open(DATA / "cylinder.minf")
    gui.save_data(tmp_path / "a.h5m", GroupArray="RNG")
    gui.play()
    assert "RNG 2" in read(tmp_path / "a.h5m").groups


def test_traced_script_does_the_same(gui, tmp_path):
    gui.show_python_shell()
    gui.python("from paraview import smtrace; smtrace.start_trace()")
    for example in EXAMPLES:
        gui.open(DATA / example)
        gui.tick_group(0)
        gui.apply()
        gui.color_by("GroupId")
        gui.save_data(tmp_path / example)
    gui.python(f"import pathlib; pathlib.Path({str(tmp_path / 'trace.py')!r})"
               ".write_text(smtrace.stop_trace())")
    gui.play()
    assert (tmp_path / "trace.py").read_text().count("OutputType = 'Blocks'") == len(EXAMPLES)
    clicked = {example: read(tmp_path / example) for example in EXAMPLES}
    for example in EXAMPLES:
        (tmp_path / example).unlink()
    assert "ERR|" not in run("pvpython", tmp_path / "trace.py").stderr
    for example, expected in clicked.items():
        assert len(expected.cells) < len(read(DATA / example).cells)
        assert Comparison(read(tmp_path / example).source, produce(expected.vtk)).found == {}


def test_compare(gui, tmp_path):
    moved = block()
    moved.points[0] += 0.01
    save(tmp_path / "original.msh", block().source())
    save(tmp_path / "moved.h5m", moved.source())
    gui.open(tmp_path / "original.msh")
    gui.open(tmp_path / "moved.h5m")
    gui.compare_with_first()
    gui.save_data(tmp_path / "result.jmsh")
    assert "Moved" in gui.play().legend()
    assert set(read(tmp_path / "result.jmsh").cell_data["Status"]) == {0, 2}


def test_front_door_gives_each_example_a_view(gui):
    state = gui.play(f"--script={ROOT}/Tools/show.py", env={"MESHBRIDGE_EXAMPLES": str(DATA)})
    assert len(state.root.findall(".//Proxy[@type='RenderView']")) == len(EXAMPLES)
    for example in EXAMPLES:
        assert state.values(READERS[(DATA / example).suffix], "FileName") == [str(DATA / example)]


def test_front_door_without_a_display_renders_pictures(tmp_path):
    files = [DATA / "truss.mir", ROOT / "LICENSE"]
    result = run("pvpython", ROOT / "Tools/show.py", code=1, env={
        "MESHBRIDGE_SHOW": "\n".join(map(str, files)), "MESHBRIDGE_PICTURES": str(tmp_path)})
    assert "LICENSE: this is not a file of a format" in result.stderr
    colors = pixels_of(result.stdout.split()[0])
    assert 0.05 < np.any(colors != colors[0], axis=1).mean() < 0.9
