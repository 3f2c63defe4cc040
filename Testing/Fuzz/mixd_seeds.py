"""Tiny sets with what our writer does not make: markers, both byte orders, runs, xns.in and 4D."""
import struct
from pathlib import Path
from typing import Sequence

# As in Inputs.cpp.
PARTS = ["minf", "mien", "mxyz", "mrng", "data", "mmat", "mprm", "edata", "minf.space",
         "mxyz.space", "xns.in", "mxyz.1", "data.1", "xa.2", "da.2", "data.3", "ia.3"]


def pack(kind: str, values: Sequence[float], order: str = ">", marker: str = "") -> bytes:
    body = struct.pack(f"{order}{len(values)}{kind}", *values)
    mark = struct.pack(order + marker, len(body)) if marker else b""
    return mark + body + mark


def write(folder: Path) -> None:
    nodes, ids, ramp = [0, 0, 1, 0, 1, 1, 0, 1], [1, 2, 3, 1, 3, 4], list(range(8))
    square = {"minf": b"ne 2\nnn 4\n", "mien": pack("i", ids), "mxyz": pack("d", nodes),
              "mrng": pack("i", [1, 2, 0, 0, 3, 1])}
    corners = [float(node == axis) for node in range(5) for axis in range(4)] + [0.5] * 4
    sets = [
        {"mien": pack("i", ids, "<", "i"), "mxyz": pack("d", nodes, ">", "q"),
         "data": 2 * pack("d", ramp, "<", "i"), "edata": pack("d", [1, 2, 3, 4])},
        {"mxyz.1": pack("d", 2 * nodes), "data.1": pack("d", ramp), "data.3": pack("d", ramp[:4]),
         "ia.3": pack("i", ids[::-1])},
        {"xa.2": pack("d", 2 * nodes), "da.2": pack("d", ramp),
         "xns.in": b"source input.minf\nsource xns.in\nndf 1\ndt 0.25 # s\nmien input.mien\n"},
        {"minf": b"# dim: 2\nne 2\nnn 4\n# boundary name : number\n# in : 1\n# out : 2\n"
                 b"# Name of boundary <3> : top\n", "data": pack("d", ramp[:6])},
        {"minf": b"ne 2\nnn 6\nnen 5\nnmd 4\n", "mien": pack("i", [1, 2, 3, 4, 5, 1, 2, 3, 4, 6]),
         "mxyz": pack("d", corners), "mrng": pack("i", list(range(10))),
         "data": pack("d", ramp[:6]), "edata": pack("d", [1, 2]), "mmat": pack("i", [1, 2])}]
    for number, changes in enumerate(sets):
        files = {**square, **changes}
        (folder / f"set-{number}").write_bytes(
            b"<next file>".join(files.get(part, b"") for part in PARTS))
