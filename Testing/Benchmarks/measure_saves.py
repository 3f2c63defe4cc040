"""For measure.py: saves, ours and others', which all end with the files on the disk."""
import os
from pathlib import Path
from typing import Any, Callable

from timing import Figures, best_of, open_with_us


def we_save(path: Path, properties: dict[str, Any]) -> Figures:
    """Leaves the files of the last save."""
    from paraview import simple
    reader, target = open_with_us(path, {}), Path(properties.pop("target"))

    def clear(result: Any) -> None:
        for file in target.parent.iterdir():
            file.unlink()
        os.sync()

    seconds = best_of(lambda: simple.SaveData(str(target), reader, **properties), clear)
    simple.SaveData(str(target), reader, **properties)
    return {"seconds": seconds}


def sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    os.fsync(descriptor)
    os.close(descriptor)


def time_writes(writers: dict[Path, Callable[[Path], Any]]) -> Figures:
    """As we do, it syncs each file, renames it, and syncs its folder."""
    def work() -> None:
        for path, write in writers.items():
            part = path.with_name("part")
            write(part)
            sync(part)
            part.rename(path)
            sync(path.parent)

    def clear(result: Any) -> None:
        for path in writers:
            path.unlink()
        os.sync()

    clear(None)
    return {"seconds": best_of(work, clear)}


def plain_write(path: Path, properties: dict[str, Any]) -> Figures:
    """Of the bytes of all files in the folder of this one."""
    def writer(content: bytes) -> Callable[[Path], Any]:
        return lambda part: part.write_bytes(content)

    return time_writes({file: writer(file.read_bytes()) for file in path.parent.iterdir()})


def h5py_writes(path: Path, properties: dict[str, Any]) -> Figures:
    """The datasets of a file, from memory, with the same chunks and filters."""
    import h5py
    datasets: dict[str, dict[str, Any]] = {}

    def note(name: str, item: Any) -> None:
        if isinstance(item, h5py.Dataset) and item.size:
            datasets[name] = {"data": item[...], **{key: getattr(item, key) for key in (
                "chunks", "compression", "compression_opts", "shuffle", "fletcher32")}}

    def write(part: Path) -> None:
        with h5py.File(part, "w") as file:
            for name, settings in datasets.items():
                file.create_dataset(name, **settings)

    with h5py.File(path) as file:
        file.visititems(note)
    return time_writes({path: write})
