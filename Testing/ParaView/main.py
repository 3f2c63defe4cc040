"""Runs pytest inside pvpython."""
import sys

import pytest

# pvpython routes these through VTK's output window, which the tests replace to catch messages.
sys.stdin, sys.stdout, sys.stderr = sys.__stdin__, sys.__stdout__, sys.__stderr__
sys.dont_write_bytecode = True
sys.exit(int(pytest.main(sys.argv[1:])))
