"""JData annotated arrays, made and read with Python's and the system's own libraries."""
import base64
import ctypes
import ctypes.util
import gzip
import lzma
import re
import struct
import zlib

import numpy as np
import pytest

from helpers import ROOT

needs_cgal = pytest.mark.skipif(
    re.search(r"^MESHBRIDGE_USE_CGAL:BOOL=(OFF|NO|FALSE|0)$",
              (ROOT / "build" / "CMakeCache.txt").read_text(), re.M | re.I) is not None,
    reason="built with MESHBRIDGE_USE_CGAL off")

TYPES = {"int8": "i1", "uint8": "u1", "int16": "i2", "uint16": "u2", "int32": "i4", "uint32": "u4",
         "int64": "i8", "uint64": "u8", "half": "f2", "single": "f4", "double": "f8"}


def native(library, function, arguments):
    """Calls a C function that fills a buffer and returns the size."""
    call = getattr(ctypes.CDLL(ctypes.util.find_library(library)), function)
    call.restype = ctypes.c_int
    out = ctypes.create_string_buffer(1 << 20)
    size = call(*[ctypes.c_size_t(a) if isinstance(a, int) else a for a in arguments(out)])
    assert size > 0
    return out.raw[:size]


def lzip(data):
    """Version 0, as zmat writes it."""
    stream = lzma.compress(data, lzma.FORMAT_ALONE,
                           filters=[{"id": lzma.FILTER_LZMA1, "dict_size": 1 << 16}])[13:]
    return b"LZIP\0\x10" + stream + struct.pack("<IQ", zlib.crc32(data), len(data))


COMPRESSORS = {
    "zlib": zlib.compress,
    "gzip": gzip.compress,
    "lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE),
    "lzma as xz": lzma.compress,
    "lzip": lzip,
    "lz4": lambda data: native(
        "lz4", "LZ4_compress_default", lambda out: (data, out, len(data), len(out))),
    "lz4 as a frame": lambda data: native(
        "lz4", "LZ4F_compressFrame", lambda out: (out, len(out), data, len(data), None)),
    "lz4hc": lambda data: native(
        "lz4", "LZ4_compress_HC", lambda out: (data, out, len(data), len(out), 9)),
    "zstd": lambda data: native(
        "zstd", "ZSTD_compress", lambda out: (out, len(out), data, len(data), 3)),
    "base64": lambda data: data,
    "base64 twice": base64.b64encode,
}
EXPANDERS = {
    "zlib": zlib.decompress,
    "gzip": gzip.decompress,
    "lzma": lambda data: lzma.decompress(data, lzma.FORMAT_ALONE),
    "lz4": lambda data: native(
        "lz4", "LZ4_decompress_safe", lambda out: (data, out, len(data), len(out))),
    "zstd": lambda data: native(
        "zstd", "ZSTD_decompress", lambda out: (out, len(out), data, len(data))),
}


def annotate(values, kind, codec="zlib", order="C", endian="little", shuffle=False):
    stored = np.asarray(values).astype(("<" if endian == "little" else ">") + TYPES[kind])
    data = stored.tobytes(order)
    if shuffle:
        data = np.frombuffer(data, "u1").reshape(-1, stored.itemsize).T.tobytes()
    return {"_ArrayType_": kind, "_ArraySize_": list(stored.shape),
            "_ArrayOrder_": "r" if order == "C" else "c", "_ArrayZipEndian_": endian,
            "_ArrayShuffle_": stored.itemsize if shuffle else 0,
            "_ArrayZipType_": codec.split()[0], "_ArrayZipSize_": [1, stored.size],
            "_ArrayZipData_": base64.encodebytes(COMPRESSORS[codec](data)).decode()}


def decode(value):
    """The array of a container in any of its forms."""
    if not isinstance(value, dict):
        return np.array(value)
    if "Data" in value:
        return decode(value["Data"])
    kind = "<" + TYPES[value["_ArrayType_"]]
    if "_ArrayData_" in value:
        return np.array(value["_ArrayData_"], kind).reshape(value["_ArraySize_"])
    data = EXPANDERS[value["_ArrayZipType_"]](base64.b64decode(value["_ArrayZipData_"]))
    return np.frombuffer(data, kind).reshape(value["_ArraySize_"])
