"""Cuts the JMesh seeds into small documents, text and binary: a run's time goes with its size."""
import json
import re
import struct
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

LARGEST = 600


def as_text(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def counted(text: str) -> bytes:
    return b"U" + bytes([len(text.encode())]) + text.encode()


def as_binary(value: Any) -> bytes:
    if isinstance(value, dict):
        return b"{%s}" % b"".join(counted(key) + as_binary(item) for key, item in value.items())
    if isinstance(value, list):
        return b"[%s]" % b"".join(map(as_binary, value))
    if isinstance(value, str):
        return b"S" + counted(value)
    if value is None or isinstance(value, bool):
        return {None: b"Z", True: b"T", False: b"F"}[value]
    return b"U" + bytes([value]) if value in range(256) and isinstance(value, int) else (
        b"d" + struct.pack("<f", value))


def parts_of(value: Any, room: int) -> Iterator[Any]:
    """Copies of an object with one member each, beside the data and vertices that it needs."""
    if not isinstance(value, dict) or len(as_text(value)) <= room:
        yield value
        return
    needed = {key: item.get("Data", item) if isinstance(item, dict) else item
              for key, item in value.items() if re.match("Data|MeshVertex|MeshNode|store", key)}
    for key, item in value.items():
        for part in parts_of(item, room - len(as_text(needed)) - len(key)):
            yield needed | {key: part}


def write(seeds: Iterable[Path], corpus: Path) -> None:
    for seed in seeds:
        document, _ = json.JSONDecoder().raw_decode(seed.read_text().replace(",]", "]"))
        for index, part in enumerate(parts_of(document, LARGEST - 50)):
            (corpus / "jmsh" / f"{seed.stem}-{index}").write_bytes(as_text(part))
            (corpus / "bmsh" / f"{seed.stem}-{index}").write_bytes(as_binary(part))
