"""Writes the examples anew: /usr/bin/python3 Data/generators/make_examples.py [FOLDER]"""
import sys
from pathlib import Path

import h5m_example
import jmesh_example
import mir_example
import mixd_example
import msh_example

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]
    for example in (msh_example, h5m_example, jmesh_example, mir_example, mixd_example):
        example.write(folder)
