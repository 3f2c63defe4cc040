"""One timing, in a process of its own: measure.py WORK FILE [PROPERTIES]. Prints JSON."""
import importlib
import json
import sys
from pathlib import Path
from typing import Any, Callable

import measure_pictures
import measure_saves
import numpy as np
from timing import Figures, best_of, open_with_us, peak_of


def we_read(path: Path, properties: dict[str, Any]) -> Figures:
    from paraview import simple
    reader, peak = peak_of(lambda: open_with_us(path, properties), path)
    grid = reader.GetClientSideObject().GetOutputDataObject(0)
    figures = {"cells": grid.GetNumberOfCells(), "grid": 1024 * grid.GetActualMemorySize()}
    simple.Delete(reader)
    del reader, grid
    return {**figures, "peak": peak,
            "seconds": best_of(lambda: open_with_us(path, properties), simple.Delete)}


def package_reads(path: Path, properties: dict[str, Any]) -> Figures:
    package = importlib.import_module(properties["package"])
    return {"seconds": best_of(lambda: package.read(str(path)))}


def we_step(path: Path, properties: dict[str, Any]) -> Figures:
    """The mean time of going to another step."""
    reader = open_with_us(path, properties)
    times = list(reader.TimestepValues)
    times = (times * 100)[:100] if len(times) < 100 else times[::len(times) // 100]
    return {"seconds": best_of(lambda: [reader.UpdatePipeline(t) for t in times]) / len(times)}


def we_write(path: Path, properties: dict[str, Any]) -> Figures:
    from paraview import simple
    reader = open_with_us(path, {})
    copy = path.with_name("copy.msh")
    return {"seconds": best_of(lambda: simple.SaveData(str(copy), reader, **properties),
                               lambda result: copy.unlink())}


def time_filter(make: Callable[[], Any], verdict: str) -> Figures:
    from paraview import simple

    def work() -> Any:
        result = make()
        result.UpdatePipeline()
        return result

    def finish(result: Any) -> None:
        assert result.FieldData[verdict].GetRange() == (1, 1)
        figures["cells"] = result.GetDataInformation().GetNumberOfCells()
        simple.Delete(result)

    figures: Figures = {}
    figures["seconds"] = best_of(work, finish)
    return figures


def we_compare(path: Path, properties: dict[str, Any]) -> Figures:
    from paraview import simple
    first, second = open_with_us(path, {}), open_with_us(path, {})
    return time_filter(lambda: simple.CompareMeshes(Input=first, Reference=second), "Equal")


def we_match(path: Path, properties: dict[str, Any]) -> Figures:
    from paraview import simple
    first, second = open_with_us(path, {}), open_with_us(Path(properties["other"]), {})
    return time_filter(lambda: simple.CompareMeshes(Input=first, Reference=second, Match="Region"),
                       "Equal")


def we_check(path: Path, properties: dict[str, Any]) -> Figures:
    from paraview import simple
    reader = open_with_us(path, {})
    return time_filter(lambda: simple.CheckMesh(Input=reader), "Valid")


def we_slice(path: Path, properties: dict[str, Any]) -> Figures:
    """The slowest of several planes, straight and tilted."""
    from paraview import simple
    reader = open_with_us(path, {})
    section, times = simple.FilledSlice(Input=reader), []
    section.UpdatePipeline()
    for normal in ([0, 0, 1], [0.02, 0.01, 1], [1, 1, 0], [1, 2, 3]):
        heights = iter(np.linspace(0.4, 0.6, 20))

        def move() -> None:
            section.Origin = [0, 0, next(heights)]
            section.UpdatePipeline()

        section.Normal = normal
        times.append(best_of(move))
    return {"seconds": max(times), "cells": reader.GetDataInformation().GetNumberOfCells()}


def with_gmsh(path: Path, writes: bool) -> Figures:
    import gmsh
    gmsh.initialize([], False)
    gmsh.option.setNumber("General.Terminal", 0)
    if not writes:
        return {"seconds": best_of(lambda: gmsh.open(str(path)), lambda result: gmsh.clear())}
    gmsh.open(str(path))
    gmsh.option.setNumber("Mesh.Binary", 0)
    copy = path.with_name("copy.msh")
    return {"seconds": best_of(lambda: gmsh.write(str(copy)), lambda result: copy.unlink())}


def peer_reads(path: Path, properties: dict[str, Any]) -> Figures:
    import h5py
    import meshio

    def read_mir() -> Any:
        with h5py.File(path) as file:
            return [dataset[...] for dataset in file["geometry"].values()]

    def read_mixd() -> Any:
        return [np.fromfile(path.with_suffix(suffix), ">" + kind).astype("=" + kind)
                for suffix, kind in [(".mxyz", "f8"), (".mien", "i4")]]

    if path.suffix == ".msh":
        return with_gmsh(path, False)
    readers: dict[str, Callable[[], Any]] = {
        ".jmsh": lambda: [np.array(rows) for rows in json.loads(path.read_bytes()).values()],
        ".h5m": lambda: meshio.read(path), ".mir": read_mir, ".minf": read_mixd}
    return {"seconds": best_of(readers[path.suffix])}


def peer_writes(path: Path, properties: dict[str, Any]) -> Figures:
    return with_gmsh(path, True)


def rank_works(path: Path, properties: dict[str, Any]) -> Figures:
    """Under `pvbatch --symmetric`: the most memory that a rank needs to read, or to save too."""
    from mpi4py import MPI
    from paraview import servermanager, simple
    servermanager.vtkProcessModule.SetDefaultMinimumGhostLevelsToRequestForUnstructuredPipelines(
        properties.pop("ghosts"))

    def work() -> Any:
        if "target" not in properties:
            return open_with_us(path, properties)
        reader = open_with_us(path, {})
        simple.SaveData(properties.pop("target"), reader, **properties)
        return reader

    peak = peak_of(work, path, MPI.COMM_WORLD.size == 1)[1]
    return {"peak": MPI.COMM_WORLD.allreduce(peak, MPI.MAX)}


if __name__ == "__main__":
    works = {**vars(measure_pictures), **vars(measure_saves), **globals()}
    options = json.loads(sys.argv[3]) if len(sys.argv) > 3 else {}
    print(json.dumps(works[sys.argv[1]](Path(sys.argv[2]), options)))
