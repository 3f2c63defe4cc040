"""Reads and writes Gmsh MSH, MOAB H5M, JMesh, MIXD and MIR meshes.

Keywords are the properties of the ParaView readers and writers, in snake case.
"""
from ._arrays import Arrays
from ._filters import Checkup, Finding, check, filled_slice, measure_volumes, rename_groups
from ._functions import Comparison, Difference, compare, info, read, read_arrays, write
from ._library import Error, LossWarning, MeshWarning
from ._options import declared as _declared

__version__: str = _declared()["version"]
__all__ = ["Arrays", "Checkup", "Comparison", "Difference", "Error", "Finding", "LossWarning",
           "MeshWarning", "check", "compare", "filled_slice", "info", "measure_volumes", "read",
           "read_arrays", "rename_groups", "write"]
