"""Clocks and gauges for a process that makes one measurement."""
import gc
import time
from pathlib import Path
from typing import Any, Callable

Figures = dict[str, float]
READERS = {".msh": "MSHReader", ".jmsh": "JMeshReader", ".h5m": "H5MReader", ".mir": "MIRReader",
           ".minf": "MIXDReader"}


def best_of(work: Callable[[], Any], after: Callable[[Any], Any] = lambda result: None,
            most: int = 20) -> float:
    """The shortest of the runs that fit in three seconds: at least two, and up to `most`."""
    times: list[float] = []
    while len(times) < 2 or (len(times) < most and sum(times) < 3):
        gc.collect()
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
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


def peak_of(work: Callable[[], Any], path: Path, is_alone: bool = True) -> tuple[Any, int]:
    """The result of work on a file, and how far the process grew, less the file's mapped pages."""
    from paraview import simple
    simple.Delete(getattr(simple, READERS[path.suffix])())
    Path("/proc/self/clear_refs").write_text("5")  # restarts the peak
    before = memory()
    result = work()
    after = memory()
    mapped = after["RssFile"] - before["RssFile"]
    if path.suffix == ".jmsh" and is_alone:  # the reader has given back the file's pages by now
        mapped = path.stat().st_size
    return result, after["VmHWM"] - before["VmRSS"] - mapped
