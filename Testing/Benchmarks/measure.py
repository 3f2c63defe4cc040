"""One timing, in a process of its own: measure.py WORK FILE [PROPERTIES]. Prints JSON."""
import functools
import gc
import json
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np

Figures = dict[str, float]
READERS = {".msh": "MSHReader", ".jmsh": "JMeshReader", ".h5m": "H5MReader", ".mir": "MIRReader",
           ".minf": "MIXDReader"}


def best_of(work: Callable[[], Any], after: Callable[[Any], Any] = lambda result: None,
            clock: Callable[[], float] = time.perf_counter, most: int = 20) -> float:
    """The shortest of the runs that fit in three seconds: at least two, and up to `most`."""
    times: list[float] = []
    while len(times) < 2 or (len(times) < most and sum(times) < 3):
        gc.collect()
        start = clock()
        result = work()
        times.append(clock() - start)
        after(result)
        del result
    return min(times)


def memory() -> dict[str, int]:
    lines = [line.split() for line in Path("/proc/self/status").read_text().splitlines()]
    return {line[0].rstrip(":"): int(line[1]) * 1024 for line in lines if line[-1] == "kB"}


def open_with_us(path: Path, properties: dict[str, Any]) -> Any:
    from paraview import simple
    reader = getattr(simple, READERS[path.suffix])(FileName=str(path), **properties)
    reader.UpdatePipeline()
    return reader


def we_read(path: Path, properties: dict[str, Any],
            timer: Callable[..., float] = best_of) -> Figures:
    from paraview import simple
    simple.Delete(getattr(simple, READERS[path.suffix])())
    Path("/proc/self/clear_refs").write_text("5")  # restarts the peak
    before = memory()
    reader = open_with_us(path, properties)
    after = memory()
    grid = reader.GetClientSideObject().GetOutputDataObject(0)
    # The JMesh reader has given back the file's pages by now.
    mapped = path.stat().st_size if path.suffix == ".jmsh" else after["RssFile"] - before["RssFile"]
    figures = {"cells": grid.GetNumberOfCells(), "grid": 1024 * grid.GetActualMemorySize(),
               "peak": after["VmHWM"] - before["VmRSS"] - mapped}
    simple.Delete(reader)
    del reader, grid
    return {**figures, "seconds": timer(lambda: open_with_us(path, properties), simple.Delete)}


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


def rank_reads(path: Path, properties: dict[str, Any]) -> Figures:
    """Under `pvbatch --symmetric`: the processor time and memory of the rank that needs most."""
    from mpi4py import MPI
    timer = functools.partial(best_of, clock=time.process_time, most=2)  # as often on each rank
    return {name: MPI.COMM_WORLD.allreduce(value, MPI.MAX)
            for name, value in we_read(path, properties, timer).items()}


if __name__ == "__main__":
    options = json.loads(sys.argv[3]) if len(sys.argv) > 3 else {}
    print(json.dumps(globals()[sys.argv[1]](Path(sys.argv[2]), options)))
