"""The classes that ParaView makes, under the names that the compiled plugin's XML gives them."""
from __future__ import annotations

from pathlib import Path
from xml.etree import ElementTree

from .._options import declared
from ._compare import CompareMeshes
from ._fluent import probe
from ._filter import Filter
from ._reader import Reader
from ._writer import Writer

vtkCompareMeshes = CompareMeshes
for _name in declared()["filters"]:
    globals()[f"vtk{_name}"] = type(f"vtk{_name}", (Filter,),
                                    {"name": _name, "__module__": __name__})
for _format in declared()["reading"]:
    for _base in (Reader, Writer):
        _name = f"vtk{_format}{_base.__name__}"
        globals()[_name] = type(_name, (_base,), {"format": _format, "__module__": __name__})


def definitions() -> list[str]:
    """The XML that was generated from Core's options, for these classes."""
    found = []
    for path in sorted(Path(__file__).with_name("proxies").glob("*.xml")):
        root = ElementTree.parse(path).getroot()
        # An extractor asks its writer for a time, which ParaView cannot do of a Python writer.
        for group in list(root):
            if group.get("name") in ("extract_writers", "meshbridge_base"):
                root.remove(group)
        proxies = [proxy for proxy in root.iter() if proxy.get("class") in globals()]
        for proxy in proxies:
            proxy.set("class", f"{__name__}.{proxy.get('class')}")
            proxy.set("si_class", "vtkSIPythonSourceProxy")
        if proxies:
            found.append(ElementTree.tostring(root, encoding="unicode"))
    return found + [probe()]
