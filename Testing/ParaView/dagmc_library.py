"""DAGMC itself, for scripts that peers.python_with_dagmc() runs. It has no Python interface."""
import ctypes
import sys
from ctypes import byref, c_bool, c_double, c_int, c_size_t

LIBRARY = ctypes.CDLL(sys.prefix + "/lib/libdagmc.so")
STRING = "NSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE"


def call(symbol, *arguments, returns=c_int):
    function = LIBRARY[symbol]
    function.restype = returns
    return function(*arguments)


def construct(symbol, *arguments):
    memory = ctypes.create_string_buffer(1 << 16)
    call(symbol, memory, *arguments)
    return memory


class String(ctypes.Structure):
    """A short std::string."""
    _fields_ = [("text", ctypes.c_char_p), ("size", c_size_t), ("own", ctypes.c_char * 16)]


def volumes(path):
    """The material and the size of each volume, as DAGMC finds them; the outside comes last."""
    core = construct("_ZN4moab4CoreC1Ev")
    dagmc = construct("_ZN4moab5DagMCC1EPNS_9InterfaceEddi", core, c_double(0), c_double(0.001), 0)
    assert call("_ZN4moab5DagMC9load_fileEPKc", dagmc, path.encode()) == 0
    assert call("_ZN4moab5DagMC12init_OBBTreeEv", dagmc) == 0
    metadata = construct("_ZN13dagmcMetaDataC1EPN4moab5DagMCEbb", dagmc, c_bool(0), c_bool(0))
    call("_ZN13dagmcMetaData18load_property_dataEv", metadata)
    found = []
    for number in range(100):
        volume = c_size_t(call("_ZNK4moab5DagMC12entity_by_idEii", dagmc, 3, number,
                               returns=c_size_t))
        if volume:
            size, material, key = c_double(), String(), String(size=8, own=b"material")
            key.text = ctypes.addressof(key) + String.own.offset
            assert call("_ZN4moab5DagMC14measure_volumeEmRd", dagmc, volume, byref(size)) == 0
            call(f"_ZN13dagmcMetaData19get_volume_propertyE{STRING}m",
                 byref(material), metadata, byref(key), volume)
            found.append([material.text.decode(), round(size.value, 3)])
    return found
