"""Legends, state files and help."""
import shutil

import numpy as np
import pytest
from helpers import DATA, EXAMPLES, READERS, Comparison, Grid, open_file, run
from paraview import servermanager, simple, smstate
from random_meshes import block


@pytest.fixture
def view():
    view = simple.CreateRenderView()
    yield view
    simple.Delete(view)


def by_group(source, view):
    display = simple.Show(source, view)
    simple.ColorBy(display, ("CELLS", "GroupId"))
    return display


def legend(display):
    table = display.LookupTable
    assert table.InterpretValuesAsCategories
    return dict(zip(map(int, table.Annotations[::2]), table.Annotations[1::2]))


def names_in(source):
    grid = Grid(source)
    names = grid.field_data["GroupNames"] + ["(no group)"]
    return {value: names[value] for value in np.unique(grid.cell_data["GroupId"])}


def test_each_mesh_in_a_view_has_its_own_names(view):
    readers = [open_file(DATA / name) for name in EXAMPLES]
    displays = [by_group(reader, view) for reader in readers]
    for reader, display in zip(readers, displays):
        assert legend(display).items() >= names_in(reader).items()


def test_legend_follows_the_data_and_keeps_edits(view):
    reader = open_file(DATA / "cylinder.minf", Dimensions=["1D"])
    display = by_group(reader, view)
    reader.Dimensions = ["1D", "2D"]
    view.Update()
    assert legend(display) == names_in(reader)
    display.LookupTable.Annotations[1] = "mine"
    reader.Dimensions = ["1D"]
    view.Update()
    assert "mine" in legend(display).values()


def test_comparison_is_first_shown_by_status(view):
    moved = block()
    moved.points[0] += 0.01
    display = simple.Show(Comparison(moved.source(), block().source()).source, view)
    assert list(display.ColorArrayName) == ["CELLS", "Status"]
    assert list(legend(display).values())[:3] == ["Same", "Extra", "Moved"]


@pytest.mark.parametrize("example, kind", [(name, "pvsm") for name in EXAMPLES]
                         + [("bracket.msh", "py"), ("cylinder.minf", "py")])
def test_state_reloads(tmp_path, view, example, kind):
    folder = shutil.copytree(DATA, tmp_path / "before")
    reader = simple.OpenDataFile(str(folder / example), registrationName="mesh")
    reader.Groups = reader.Groups.Available[:2]
    names = legend(by_group(reader, view))
    simple.CompareMeshes(Input=reader, Reference=reader, registrationName="comparison")
    state = tmp_path / f"state.{kind}"
    if kind == "py":
        state.write_text(smstate.get_state())
        load = f"exec(open({str(state)!r}).read())"
    else:
        simple.SaveState(str(state))
        load = f"LoadState({str(state)!r}, data_directory={str(tmp_path / 'after')!r})"
    (tmp_path / "load.py").write_text(f"""
from paraview.simple import *
{load}
mesh, comparison = FindSource("mesh"), FindSource("comparison")
comparison.UpdatePipeline()
assert comparison.FieldData["Equal"].GetRange() == (1, 1)
assert mesh.GetDataInformation().GetNumberOfCells() == {len(Grid(reader).cells)}
assert list(mesh.Groups) == {list(reader.Groups)}
[display] = [display for display in GetRepresentations().values() if hasattr(display, "Input")]
assert display.LookupTable.Annotations[1::2] == {list(names.values())}
""")
    if kind == "pvsm":
        folder.rename(tmp_path / "after")
    assert "ERR|" not in run("pvpython", tmp_path / "load.py").stderr


@pytest.mark.parametrize("reader", sorted(set(READERS.values())))
def test_every_property_has_help(reader):
    for group, name in [("sources", reader), ("writers", reader.replace("Reader", "Writer"))]:
        proxy = servermanager.ProxyManager().NewProxy(group, name)
        assert proxy.GetDocumentation().GetDescription()
        for property in servermanager.PropertyIterator(proxy):
            assert property.GetInformationOnly() or property.GetDocumentation().GetDescription()
