"""The pictures of the filters that colour their result."""
from __future__ import annotations

from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper, vtkSMProxyIterator

_MARK, _FAINT = "MeshBridgeTranslucent", 0.2


def _input_of(representation: Any) -> tuple[Any, int]:
    if representation.GetProperty("Input") is None:
        return None, 0
    source = vtkSMPropertyHelper(representation, "Input")
    return source.GetAsProxy(), source.GetOutputPort()


def _hint_of(source: Any) -> Any:
    """It tells the filter's array, and its ports for faults."""
    hints = source.GetHints() if source is not None else None
    return hints.FindNestedElementByName("MeshBridgeResult") if hints is not None else None


def color_result(representation: Any) -> None:
    source, port = _input_of(representation)
    if (hint := _hint_of(source)) is None:
        return
    is_missing = hint.GetAttribute("missing") == str(port)
    vtkSMPropertyHelper(representation, "ColorArrayName").SetInputArrayToProcess(
        1, "" if is_missing else hint.GetAttribute("array"))
    for name in ("DiffuseColor", "AmbientColor") if is_missing else ():
        representation.GetProperty(name).SetElements3(1, 0, 0.8)
    representation.UpdateVTKObjects()


def show_through_skin(representation: Any, event: str = "") -> None:
    """While the faulty or missing cells of a filter are shown, its mesh is translucent."""
    source, port = _input_of(representation)
    if port == 0 or (hint := _hint_of(source)) is None:
        return
    has_faults = any(source.GetDataInformation(int(number)).GetNumberOfCells()
                     for number in map(hint.GetAttribute, ("faulty", "missing")) if number)
    walk = vtkSMProxyIterator()
    walk.SetSessionProxyManager(source.GetSessionProxyManager())
    walk.SetModeToOneGroup()
    walk.Begin("representations")
    while not walk.IsAtEnd():
        mesh = walk.GetProxy()
        opacity = mesh.GetProperty("Opacity")
        if opacity and _input_of(mesh) == (source, 0) and mesh.HasAnnotation(_MARK) != has_faults:
            mesh.SetAnnotation(_MARK, "1" if has_faults else None)
            if opacity.GetElement(0) == (1 if has_faults else _FAINT):
                opacity.SetElement(0, _FAINT if has_faults else 1)
            mesh.UpdateVTKObjects()
        walk.Next()
