"""What is on the screen."""
import numpy as np
import pytest
from blocks import CASES, DUCT
from helpers import DATA, Grid, arrays, open_file, read, save
from paraview import simple
from random_meshes import Mesh, block
from vtkmodules.util.numpy_support import vtk_to_numpy

BOTH = pytest.mark.parametrize("kind", ["Grid", "Blocks"])


@pytest.fixture
def view():
    view = simple.CreateRenderView(ViewSize=[300, 240], OrientationAxesVisibility=0)
    yield view
    simple.Delete(view)


def legend(display):
    """The colour for each name."""
    table = display.LookupTable
    assert table.InterpretValuesAsCategories
    return dict(zip(table.Annotations[1::2], np.reshape(table.IndexedColors, (-1, 3))))


def pixels(view, display, eye=(-2, -3, 2)):
    """The picture without shading."""
    display.Ambient, display.Diffuse = 1, 0
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0, 0, 0], eye, [0, 0, 1]
    simple.ResetCamera(view)
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    return next(iter(arrays(image.GetPointData()).values())) / 255


def in_view(view, display, colors=None, **options):
    """The names whose colour more than a few pixels have."""
    picture = pixels(view, display, **options)
    return {name for name, color in (colors or legend(display)).items()
            if (np.abs(picture - color).max(axis=1) < 0.01).sum() > 5}


def offered(property):
    domain = property.SMProperty.FindDomain("vtkSMArrayListDomain")
    return {domain.GetString(i) for i in range(domain.GetNumberOfStrings())} - {
        "vtkBlockColors", "vtkCompositeIndex"}


@BOTH
def test_boundary_groups_cover_their_solids(view, kind):
    display = simple.Show(open_file(DUCT, OutputType=kind), view)
    assert list(display.ColorArrayName) == ["CELLS", "GroupId"]
    assert in_view(view, display) == {"inlet", "wall"}
    assert in_view(view, display, eye=(3, 1, -2)) == {"outlet", "wall"}


@BOTH
def test_they_do_after_a_filter_too(view, kind):
    clip = simple.Clip(Input=open_file(DUCT, OutputType=kind))
    clip.ClipType.Origin = [0.5, 0.5, 0.5]
    clip.ClipType.Normal = [1, 0.2, 0.1]
    assert in_view(view, simple.Show(clip, view)) == {"inlet", "wall"}


def test_hidden_mesh_leaves_nothing_behind(view):
    reader = open_file(DUCT, OutputType="Blocks")
    display = simple.Show(reader, view)
    assert in_view(view, display)
    simple.Hide(reader, view)
    assert not in_view(view, display)


def test_blocks_are_hidden_colored_and_made_transparent_by_name(view):
    display = simple.Show(open_file(DUCT, OutputType="Blocks"), view)
    colors = legend(display)
    display.BlockSelectors = ["//element_blocks", "//inlet"]
    assert in_view(view, display) == {"inlet", "water", "steel"}
    display.BlockColors = ["//inlet", "1", "0", "1"]
    assert in_view(view, display, {**colors, "mine": [1, 0, 1]}) == {"mine", "water", "steel"}
    display.BlockOpacities = ["//water", "0"]
    assert in_view(view, display) == {"steel"}
    assert all(np.array_equal(color, colors[name]) for name, color in legend(display).items())


@pytest.mark.parametrize("name", ["complement.h5m", "outer-graveyard.h5m"])
def test_dagmc_shows_materials_not_the_graveyard(view, name):
    reader = open_file(CASES / "h5m" / name, OutputType="Blocks")
    display = simple.Show(reader, view)
    [seen] = in_view(view, display)
    assert "grave" not in seen.lower()
    display.BlockSelectors = ["/"]
    [seen] = in_view(view, display)
    assert "grave" in seen.lower()


def test_material_is_shown_by_its_name(view):
    display = simple.Show(open_file(CASES / "h5m/nested.h5m", OutputType="Blocks"), view)
    display.BlockSelectors = ["//matfuelrho105"]
    assert in_view(view, display) == {"mat:fuel/rho:10.5"}


def test_sides_of_dagmc_surfaces_have_names(view):
    display = simple.Show(open_file(CASES / "h5m/nested.h5m"), view)
    for array, names in [("ForwardMaterial", {"mat:fuel/rho:10.5", "mat:clad/rho:6.5"}),
                         ("ReverseMaterial", {"mat:clad/rho:6.5", "(none)"}),
                         ("ForwardVolume", {"Volume 1", "Volume 2"})]:
        simple.ColorBy(display, ("CELLS", array))
        assert legend(display).keys() >= names


@BOTH
@pytest.mark.parametrize("example, array", [
    ("bracket.msh", "Temperature"), ("cylinder.minf", "velocity"), ("truss.mir", "Displacement")])
def test_first_physical_field_is_shown(view, kind, example, array):
    display = simple.Show(open_file(DATA / example, OutputType=kind), view)
    assert list(display.ColorArrayName) == ["POINTS", array]
    assert display.LookupTable.RGBPoints[-4] > display.LookupTable.RGBPoints[0]


def test_faces_that_lack_the_field_do_not_cover_it(view, tmp_path):
    mesh = block()
    stress = np.array([np.nan if kind == 5 else 1.0 for kind, _ in mesh.cells])
    save(tmp_path / "a.msh", Mesh(mesh.points, mesh.cells, {}, {
        "stress": stress, "GroupId": mesh.cell_data["GroupId"]}, mesh.field_data).source())
    display = simple.Show(open_file(tmp_path / "a.msh", OutputType="Blocks"), view)
    assert list(display.ColorArrayName) == ["CELLS", "stress"]
    missing = {"missing": display.LookupTable.NanColor}
    assert not in_view(view, display, missing, eye=(1, 1, -3))
    display.BlockSelectors = ["/"]
    assert in_view(view, display, missing, eye=(1, 1, -3))


@BOTH
def test_contour_and_warp_work_at_once(kind):
    reader = open_file(DATA / "cylinder.minf", OutputType=kind)
    reader.UpdatePipeline()
    contour = simple.Contour(Input=reader)
    contour.UpdatePipeline()
    assert contour.ContourBy[1] == "pressure"
    assert contour.GetDataInformation().GetNumberOfCells() > 0
    assert simple.WarpByVector(Input=reader).Vectors[1] == "velocity"


@BOTH
def test_group_keeps_its_color_when_others_are_ticked(view, kind):
    reader = open_file(DUCT, OutputType=kind, Groups=["steel"])
    display = simple.Show(reader, view)
    display.LookupTable.IndexedColors = [
        part for name, color in legend(display).items()
        for part in ([1, 0, 1] if name == "steel" else color)]
    for groups in (["steel", "inlet"], ["water"], []):
        reader.Groups = groups
        view.Update()
    assert list(legend(display)["steel"]) == [1, 0, 1]
    assert in_view(view, display) == {"inlet", "wall"}


@BOTH
def test_menus_leave_out_the_bookkeeping(view, kind):
    reader = open_file(DUCT, OutputType=kind)
    display = simple.Show(reader, view)
    view.Update()
    assert offered(display.GetProperty("ColorArrayName")) == {"GroupId", "PhysicalTag", "EntityTag"}
    assert "ElementTag" in reader.CellData.keys() and "GroupNames" in reader.FieldData.keys()
    reader.ShowBookkeeping = 1
    view.Update()
    assert {"ElementTag", "NodeTag"} <= offered(display.GetProperty("ColorArrayName"))


@pytest.mark.parametrize("array", ["GroupId", "Status"])
@pytest.mark.parametrize("ours_stays", [False, True])
def test_array_of_another_reader_is_left_alone(view, array, ours_stays):
    ours = open_file(DUCT)
    if array == "Status":
        ours = simple.CompareMeshes(Input=ours, Reference=ours)
    named = simple.Show(ours, view)
    names = legend(named).keys()
    if not ours_stays:
        simple.Delete(named)
    mesh = block()
    other = simple.Show(Mesh(mesh.points, mesh.cells, {},
                             {array: np.arange(len(mesh.cells))}).source(), view)
    simple.ColorBy(other, ("CELLS", array))
    assert not other.LookupTable.InterpretValuesAsCategories
    assert list(other.LookupTable.Annotations) == []
    assert not ours_stays or legend(named).keys() == names


def test_appended_cells_do_not_get_the_names_of_the_first_mesh(view):
    first, second = open_file(DUCT, Groups=["inlet", "steel"]), open_file(DATA / "cylinder.minf")
    display = simple.Show(simple.AppendDatasets(Input=[first, second]), view)
    simple.ColorBy(display, ("CELLS", "GroupId"))
    assert set(display.LookupTable.Annotations[1::2]) == {
        "(appended mesh) / inlet", "(appended mesh) / steel", "(appended mesh)"}


@BOTH
@pytest.mark.parametrize("level", range(5))
def test_curved_lines_at_any_subdivision(view, kind, level):
    reader = open_file(CASES / "msh/curved-lines.msh", OutputType=kind)
    display = simple.Show(simple.Transform(Input=reader) if level == 3 else reader, view)
    simple.ColorBy(display, ("CELLS", "GroupId"))
    display.NonlinearSubdivisionLevel = level
    assert in_view(view, display) == {"edges", "inlet", "wall"}


def test_curved_line_is_drawn_curved(view, tmp_path):
    save(tmp_path / "a.msh", Mesh([[-1, 0, 0], [1, 0, 0], [0, 0, 1]], [(21, range(3))]).source())
    display = simple.Show(open_file(tmp_path / "a.msh"), view)
    display.NonlinearSubdivisionLevel = 3
    view.Update()
    drawn = display.GetClientSideObject().GetActiveRepresentation().GetRenderedDataObject(0)
    line = drawn.NewIterator().GetCurrentDataObject().GetCell(0)
    points = vtk_to_numpy(line.GetPoints().GetData())
    assert len(points) == 9 and np.allclose(points[:, 2], 1 - points[:, 0] ** 2)


def test_picking_finds_the_cell_of_the_reader(view):
    reader = open_file(DUCT, Dimensions=["3D"])
    pixels(view, simple.Show(reader, view), eye=(-1, 0, 0))
    simple.SetActiveSource(reader)
    simple.SelectSurfaceCells([140, 110, 160, 130], View=view)
    picked = Grid(simple.ExtractSelection(Input=reader))
    assert set(picked.cell_data["PhysicalTag"]) == {10}
    assert all(picked.points[cell, 0].min() == 0 for cell in picked.cells)


def test_slicing_a_grid_of_several_dimensions_warns_once(shown):
    cut = simple.Slice(Input=read(DUCT).source)
    for height in (0.3, 0.4):
        cut.SliceType.Origin, cut.SliceType.Normal = [1, 0.5, height], [0, 0, 1]
        cut.UpdatePipeline()
    assert shown().count("Blocks") == 1


@pytest.mark.parametrize("properties", [{"OutputType": "Blocks"}, {"Dimensions": ["3D"]}])
def test_a_slice_that_is_right_does_not(shown, properties):
    simple.Slice(Input=open_file(DUCT, **properties)).UpdatePipeline()
    assert shown() == ""
