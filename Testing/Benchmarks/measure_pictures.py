"""For measure.py: times that end with a finished picture."""
import itertools
from pathlib import Path
from typing import Any, Callable

from timing import Figures, best_of, open_with_us


def save_vtu(path: Path, properties: dict[str, Any]) -> Figures:
    """With the groups as its only array, and not compressed, so that it opens quickly."""
    from paraview import simple
    simple.SaveData(str(path.with_suffix(".vtu")), open_with_us(path, {}), DataMode="Binary",
                    CompressorType="None", ChooseArraysToWrite=1, CellDataArrays=["GroupId"],
                    PointDataArrays=[], FieldDataArrays=[])
    return {}


class Screen:
    def __init__(self) -> None:
        from paraview import simple
        self.view = simple.CreateRenderView(ViewSize=[800, 600])
        self.draw()

    def draw(self) -> None:
        from paraview import simple
        simple.Render(self.view)
        self.view.GetRenderWindow().WaitForCompletion()

    def show(self, path: Path, properties: dict[str, Any]) -> Any:
        from paraview import simple
        reader = simple.OpenDataFile(str(path), **properties)
        self.display = simple.Show(reader, self.view)
        self.view.ResetCamera()
        self.draw()
        return reader

    def slowest(self, change: Callable[[Any], None], values: list[Any]) -> Figures:
        """Of the changes from each value to the next, in a circle."""
        def step(value: Any) -> None:
            change(value)
            self.draw()

        times = []
        for before, after in zip(values, itertools.chain(values[1:], values)):
            step(before)
            times.append(best_of(lambda: step(after), lambda result: step(before), most=3))
        return {"seconds": max(times)}


def first_picture(path: Path, properties: dict[str, Any]) -> Figures:
    from paraview import simple
    screen = Screen()
    return {"seconds": best_of(lambda: screen.show(path, properties), simple.Delete)}


def toggle_block(path: Path, properties: dict[str, Any]) -> Figures:
    screen = Screen()
    names = [f"//{name}" for name in screen.show(path, properties).Groups.Available]
    return screen.slowest(lambda shown: setattr(screen.display, "BlockSelectors", shown),
                          [names, names[:-1]])


def toggle_group(path: Path, properties: dict[str, Any]) -> Figures:
    screen = Screen()
    reader = screen.show(path, properties)
    names = list(reader.Groups.Available)
    return screen.slowest(lambda ticked: setattr(reader, "Groups", ticked), [names, names[:-1]])


def next_step(path: Path, properties: dict[str, Any]) -> Figures:
    screen = Screen()
    times = list(screen.show(path, properties).TimestepValues)
    return screen.slowest(lambda time: setattr(screen.view, "ViewTime", time), times)
