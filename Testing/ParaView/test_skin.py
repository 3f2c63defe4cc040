"""A large mesh is drawn from our skin of it, and looks and selects as ParaView's own surface."""
import numpy as np
import pytest
from helpers import open_file, produce, read, run, save
from paraview import simple
from random_meshes import Mesh, block
from test_pictures import in_view, legend, pixels, view  # noqa: F401


@pytest.fixture(scope="module", params=[(10,), (12, 13)], ids=["tetrahedra", "mixed"])
def path(request, tmp_path_factory):
    """A block with a bite out of it, in two groups, and two time steps."""
    size = 17 if request.param == (10,) else 26
    mesh = block(kinds=request.param, size=(size,) * 3)
    mesh.points = np.round(mesh.points)
    centres = np.array([mesh.points[nodes].mean(axis=0) for _, nodes in mesh.cells])
    mesh.cell_data = {"GroupId": (centres[:, 1] > 6).astype("i4"), "u": centres @ [1, 2, 3]}
    mesh = mesh.with_cells([i for i, (kind, _) in enumerate(mesh.cells)
                            if kind >= 10 and (centres[i] * [1, 1, 0]).max() > 4])
    assert len(mesh.cells) > 20000
    folder = tmp_path_factory.mktemp("skin")
    for step in (0, 1):
        save(folder / f"{step}.h5m", mesh.source())
        mesh.cell_data["u"] = mesh.cell_data["u"][::-1]
    return [folder / "0.h5m", folder / "1.h5m"]


def seen(view, source, time, has_edges):  # noqa: F811
    """The picture, and the values of the cells and points in a square of it."""
    view.ViewTime = time
    display = simple.Show(source, view)
    simple.ColorBy(display, ("CELLS", "u"))
    display.LookupTable.RescaleTransferFunction(0, 150)
    display.Representation = "Surface With Edges" if has_edges else "Surface"
    picture, found = pixels(view, display), []
    for select, place, name in [(simple.SelectSurfaceCells, "CellData", "u"),
                                (simple.SelectSurfacePoints, "PointData", "temperature")]:
        select(Rectangle=[120, 90, 180, 150], View=view)
        chosen = simple.ExtractSelection(Input=source)
        chosen.UpdatePipeline(time)
        array = getattr(chosen, place)[name]
        found.append((chosen.GetDataInformation().GetNumberOfCells(), array.GetRange()))
        simple.ClearSelection(source)
    simple.Hide(source, view)
    return picture, found


@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
def test_same_picture_and_selection(view, path, kind, shown):  # noqa: F811
    reader = open_file(path, OutputType=kind)
    for time in (0, 1):
        reader.UpdatePipeline(time)
        data = reader.GetClientSideObject().GetOutputDataObject(0)
        copy = data.NewInstance()
        copy.DeepCopy(data)
        picture, found = seen(view, reader, time, time == 1)
        expected, right = seen(view, produce(copy), 0, time == 1)
        assert found == right and right[0][0] > 10
        assert (np.abs(picture - expected).max(axis=1) > 0.01).mean() < 0.002
    assert shown() == ""


@pytest.mark.parametrize("style", ["Wireframe", "Points", "Feature Edges", "Volume", "Outline"])
def test_other_styles(view, path, style, shown):  # noqa: F811
    pictures = []
    for source in (open_file(path[0]), produce(read(path[0]).vtk)):
        display = simple.Show(source, view)
        simple.ColorBy(display, ("POINTS", "temperature"))
        display.SetRepresentationType(style)
        pictures.append(pixels(view, display))
        simple.Hide(source, view)
    assert pictures[1].std(axis=0).min() > 0.01
    assert (np.abs(pictures[0] - pictures[1]).max(axis=1) > 0.02).mean() < 0.01
    assert shown() == ""


def test_large_mesh_keeps_its_faces_on_top_in_a_state_file(view, tmp_path):  # noqa: F811
    save(tmp_path / "a.msh", block(size=(16, 16, 16)).source())
    display = simple.Show(open_file(tmp_path / "a.msh"), view)
    simple.ColorBy(display, ("CELLS", "GroupId"))
    assert in_view(view, display, eye=(0, 0.1, -3)) == {"floor"}
    simple.SaveState(str(tmp_path / "a.pvsm"))
    (tmp_path / "load.py").write_text(f"""
from paraview.simple import *
LoadState({str(tmp_path / "a.pvsm")!r})
image = GetViews()[-1].SMProxy.CaptureWindow(1)
print(*image.GetPointData().GetScalars().GetTuple(120 * 300 + 150))
""")
    color = np.array(run("pvpython", tmp_path / "load.py").stdout.split(), float) / 255
    assert np.abs(color - legend(display)["floor"]).max() < 0.01


@pytest.mark.parametrize("kind", ["i1", "u2", "i4", "i8", "f4", "f8"])
def test_ranges_are_those_that_vtk_finds(tmp_path, kind):
    points = np.random.default_rng(1).normal(size=(300000, 3))
    values = {"plain": (20 * np.abs(points)).astype(kind)}
    if kind[0] == "f":
        values.update(gaps=values["plain"].copy(), endless=values["plain"].copy(),
                      none=np.full(len(points), np.nan, kind))
        values["gaps"][::7, 1] = np.nan
        values["endless"][5, 2] = np.inf
    save(tmp_path / "a.h5m", Mesh(points, [(10, range(4))], values).source())
    grid = read(tmp_path / "a.h5m").vtk
    for name in values:
        ours = grid.GetPointData().GetArray(name)
        plain = ours.NewInstance()
        plain.DeepCopy(ours)
        for component in range(-1, ours.GetNumberOfComponents()):
            assert ours.GetRange(component) == plain.GetRange(component)
            assert ours.GetFiniteRange(component) == plain.GetFiniteRange(component)
    assert grid.GetBounds() == tuple(np.c_[points.min(axis=0), points.max(axis=0)].ravel())
