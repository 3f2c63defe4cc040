"""Reads and writes Gmsh MSH, MOAB H5M, JMesh, MIXD and MIR meshes.

Keywords are the properties of the ParaView readers and writers, in snake case.
"""
from ._arrays import Arrays
from ._functions import Comparison, Difference, compare, info, read, read_arrays, write
from ._library import Error, LossWarning, MeshWarning
from ._options import declared as _declared

__version__: str = _declared()["version"]
__all__ = ["Arrays", "Comparison", "Difference", "Error", "LossWarning", "MeshWarning", "compare",
           "info", "read", "read_arrays", "write"]
