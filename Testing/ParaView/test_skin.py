"""A large mesh is drawn from our skin of it, and looks and selects as ParaView's own surface."""
import numpy as np
import pytest
from helpers import open_file, produce, save
from paraview import simple
from random_meshes import block
from test_pictures import pixels, view  # noqa: F401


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


def seen(view, source, time):  # noqa: F811
    """The picture, and the values of the cells and points in a square of it."""
    view.ViewTime = time
    display = simple.Show(source, view)
    simple.ColorBy(display, ("CELLS", "u"))
    display.LookupTable.RescaleTransferFunction(0, 150)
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
        (picture, found), (expected, right) = seen(view, reader, time), seen(view, produce(copy), 0)
        assert found == right and right[0][0] > 10
        assert (np.abs(picture - expected).max(axis=1) > 0.01).mean() < 0.002
    assert shown() == ""
