"""Shows the files in MESHBRIDGE_SHOW, one to a line, or else the examples, as blocks.

In the GUI each gets a view. Under pvpython, they are rendered to MESHBRIDGE_PICTURES.
"""
import os
import sys
from pathlib import Path
from typing import Any

from paraview import simple

EXAMPLES = ["bracket.msh", "reactor.h5m", "shapes.jmsh", "truss.mir", "cylinder.minf"]


def open_mesh(path: Path) -> Any:
    """Returns None if ParaView has shown, or this has printed, why the file cannot be read."""
    try:
        reader = simple.OpenDataFile(str(path), registrationName=path.name)
    except RuntimeError:
        print(f"{path}: this is not a file of a format that ParaView or MeshBridge reads",
              file=sys.stderr)
        return None
    if "OutputType" in reader.ListProperties():
        reader.OutputType = "Blocks"
    reader.UpdatePipeline()
    reader.UpdatePropertyInformation()
    error = reader.SMProxy.GetProperty("LastError")
    return None if error and error.GetElement(0) else reader


def show(reader: Any, title: str, view: Any) -> None:
    display = simple.Show(reader, view)
    if reader.GetDataInformation().GetNumberOfCells() < 200000:
        display.Representation = "Surface With Edges"
        display.EdgeColor = [0.2, 0.2, 0.25]
    array = display.ColorArrayName[1]
    if array:
        display.SetScalarBarVisibility(view, True)
        legend = simple.GetScalarBar(display.LookupTable, view)
        legend.Title = title if array == "GroupId" else f"{title}: {array}"
        legend.ComponentTitle = ""
        legend.ScalarBarLength, legend.WindowLocation = 0.6, "Upper Right Corner"
        legend.TitleFontSize = legend.LabelFontSize = 13
    view.OrientationAxesVisibility = 0
    bounds = reader.GetDataInformation().GetBounds()
    if bounds[4] < bounds[5]:
        view.InteractionMode = "3D"
        view.CameraFocalPoint, view.CameraPosition = [0, 0, 0], [2, -3, 2]
        view.CameraViewUp = [0, 0, 1]
    view.ResetCamera()


def render(paths: list[Path], folder: Path) -> int:
    folder.mkdir(parents=True, exist_ok=True)
    failures = 0
    for number, path in enumerate(paths, 1):
        reader = open_mesh(path)
        failures += reader is None
        if reader is not None:
            view = simple.CreateRenderView(ViewSize=[1000, 700])
            show(reader, path.name, view)
            repeats = [other.name for other in paths].count(path.name) > 1
            picture = folder / (f"{path.name}-{number}.png" if repeats else f"{path.name}.png")
            simple.SaveScreenshot(str(picture), view)
            print(picture)
            simple.Delete(view)
    return 1 if failures else 0


def split(layout: Any, cell: int, count: int, across: bool) -> list[int]:
    """Cuts a cell of a layout into equal ones."""
    cells = []
    for left in range(count, 1, -1):
        (layout.SplitHorizontal if across else layout.SplitVertical)(cell, 1 / left)
        cells.append(2 * cell + 1)
        cell = 2 * cell + 2
    return cells + [cell]


def arrange(paths: list[Path]) -> None:
    readers = [(reader, path.name) for path in paths if (reader := open_mesh(path)) is not None]
    first = simple.GetActiveViewOrCreate("RenderView")
    layout = simple.GetLayout(first)
    upper = len(readers) if len(readers) < 3 else len(readers) // 2
    counts = [count for count in (upper, len(readers) - upper) if count]
    rows = split(layout, 0, len(counts), across=False)
    cells = [cell for row, count in zip(rows, counts)
             for cell in split(layout, row, count, across=True)]
    for cell, (reader, title) in zip(cells, readers):
        view = layout.SMProxy.GetView(cell) and first or simple.CreateRenderView()
        if view is not first:
            layout.AssignView(cell, view)
        show(reader, title, view)
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.RenderAllViews()


def main() -> None:
    paths = [Path(line) for line in os.environ.get("MESHBRIDGE_SHOW", "").splitlines()]
    paths = paths or [Path(os.environ["MESHBRIDGE_EXAMPLES"]) / name for name in EXAMPLES]
    if folder := os.environ.get("MESHBRIDGE_PICTURES"):
        sys.exit(render(paths, Path(folder)))
    arrange(paths)


main()
