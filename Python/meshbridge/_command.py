"""The `meshbridge` command, which the library holds."""
import ctypes
import os
import sys

from ._library import library


def main() -> None:
    words = [b"meshbridge", *map(os.fsencode, sys.argv[1:])]
    sys.exit(library.meshbridge_main(len(words), (ctypes.c_char_p * (len(words) + 1))(*words)))
