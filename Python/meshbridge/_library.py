"""The C functions of Core/CApi/meshbridge.h."""
from __future__ import annotations

import ctypes
import json
import os
import queue
import threading
import weakref
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

Json = dict[str, Any]


class Error(Exception):
    """A fault in a file or in what was asked. It names the file, the place and the cause."""


class MeshWarning(UserWarning):
    """Something that a reader had to assume."""


class LossWarning(MeshWarning):
    """Something that a read or a save left out or converted."""


class Aborted(Exception):
    """A progress function asked to stop."""


def _load() -> ctypes.CDLL:
    # Where the program itself links an HDF5, as ParaView does, ours must come first for us.
    has_hdf5 = hasattr(ctypes.CDLL(None), "H5open")
    loaded = ctypes.CDLL(str(Path(__file__).with_name("libmeshbridge.so")),
                         os.RTLD_NOW | os.RTLD_LOCAL | (os.RTLD_DEEPBIND if has_hdf5 else 0))
    pointer, text = ctypes.c_void_p, ctypes.c_char_p
    signatures: dict[str, list[Any]] = {
        "create": [pointer], "destroy": [None, pointer], "call": [pointer, pointer, text, text],
        "progress": [ctypes.c_double, pointer], "abort": [None, pointer, ctypes.c_int],
        "free": [None, pointer], "main": [ctypes.c_int, ctypes.c_int, ctypes.POINTER(text)]}
    for name, (result, *arguments) in signatures.items():
        function = getattr(loaded, "meshbridge_" + name)
        function.restype, function.argtypes = result, arguments
    return loaded


library = _load()


class Memory:
    """Numbers that Core has handed over. NumPy views them, or VTK takes them."""

    def __init__(self, dtype: str, size: int, address: int) -> None:
        self.dtype, self.size = np.dtype(dtype), size
        self.__array_interface__ = {"version": 3, "shape": (size,), "typestr": self.dtype.str,
                                    "data": (address, False)}
        self._free = weakref.finalize(self, library.meshbridge_free, address)
        self._free.atexit = False

    def view(self) -> Any:
        return np.asarray(self) if self.size else np.empty(0, self.dtype)

    def disown(self) -> None:
        self._free.detach()


def _decode(entry: Json) -> Any:
    return Memory(**entry) if entry.keys() == {"dtype", "size", "address"} else entry


def _encode(request: Json, kept: list[Any]) -> bytes:
    """NumPy arrays stand as their addresses, which are good while `kept` lives."""
    def convert(value: Any) -> Any:
        if isinstance(value, np.generic):
            return value.item()
        if not isinstance(value, np.ndarray):
            raise TypeError(f"MeshBridge cannot use {value!r}")
        dtype = np.uint8 if value.dtype == bool else value.dtype.newbyteorder("=")
        kept.append(np.ascontiguousarray(value, dtype))
        return {"dtype": kept[-1].dtype.name, "size": value.size, "address": kept[-1].ctypes.data}

    return json.dumps(request, default=convert, ensure_ascii=False,
                      allow_nan=False).encode(errors="replace")


def _serve(job: int, tasks: queue.SimpleQueue[Callable[[], None] | None]) -> None:
    while (task := tasks.get()) is not None:
        task()
        del task
    library.meshbridge_destroy(job)


class Job:
    """Core works on a thread of its own, without the GIL, so that Ctrl-C reaches the caller."""

    def __init__(self) -> None:
        self._job = library.meshbridge_create()
        self._tasks: queue.SimpleQueue[Callable[[], None] | None] = queue.SimpleQueue()
        threading.Thread(target=_serve, args=(self._job, self._tasks), daemon=True).start()
        weakref.finalize(self, self._tasks.put, None).atexit = False
        self.warnings: list[str] = []
        self.has_omissions = False
        # Gets the fraction done, and returns False to stop.
        self.progress: Callable[[float], bool] = lambda fraction: True

    def call(self, verb: str, **request: Any) -> Any:
        """Returns the result, and adds to the warnings."""
        kept: list[Any] = []
        text, job, replies = _encode(request, kept), self._job, []
        done = threading.Event()

        def work() -> None:
            try:
                if address := library.meshbridge_call(job, verb.encode(), text):
                    replies.append(json.loads(ctypes.string_at(address), object_hook=_decode))
                    library.meshbridge_free(address)
            finally:
                kept.clear()
                done.set()

        library.meshbridge_abort(job, 0)
        self._tasks.put(work)
        self._wait_for(done)
        if not replies:
            raise MemoryError
        return self._result_of(replies.pop())

    def _wait_for(self, done: threading.Event) -> None:
        try:
            while not done.wait(0.05):
                if not self.progress(library.meshbridge_progress(self._job)):
                    library.meshbridge_abort(self._job, 1)
        except BaseException:
            library.meshbridge_abort(self._job, 1)
            done.wait()
            raise

    def _result_of(self, reply: Json) -> Any:
        if "error" in reply:
            raise Error(reply["error"])
        if "aborted" in reply:
            raise Aborted
        self.warnings += [line for line in reply["warnings"] if line not in self.warnings]
        self.has_omissions = self.has_omissions or reply["omissions"] > 0
        return reply["result"]


def encode_path(path: str | os.PathLike[str]) -> str:
    return os.fsencode(path).hex()
