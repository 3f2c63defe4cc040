"""From 5.13 on, ParaView's reader of Fluent's files claims every .msh, and is asked before ours."""
from __future__ import annotations

from paraview.modules.vtkRemotingServerManager import vtkSMProxyManager

from ._reader import Reader

GROUP = "meshbridge_probes"
# ParaView asks the readers in the order of their names.
XML = f"""
<ServerManagerConfiguration><ProxyGroup name="{GROUP}">
  <SourceProxy name="AnyMSHReader" class="{__name__}.Probe" si_class="vtkSIPythonSourceProxy"
      base_proxygroup="sources" base_proxyname="MSHReader" label="MSH Reader">
    <Hints><ReaderFactory extensions="msh" file_description="Gmsh MSH"/></Hints>
  </SourceProxy>
</ProxyGroup></ServerManagerConfiguration>"""


class Probe(Reader):
    """Declines every file, but first hides the ending from Fluent's reader if it is Gmsh's."""

    format = "MSH"

    def CanReadFile(self, name: str) -> int:
        session = vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager()
        fluent = session and session.GetPrototypeProxy("sources", "FLUENTReader")
        hint = fluent and fluent.GetHints() and (
            fluent.GetHints().FindNestedElementByName("ReaderFactory"))
        if hint:
            endings = hint.GetAttribute("own_extensions") or hint.GetAttribute("extensions")
            hidden = "msh" if super().CanReadFile(name) else ""
            if not hint.GetAttribute("own_extensions"):
                hint.AddAttribute("own_extensions", endings)
            hint.SetAttribute("extensions", " ".join(
                ending for ending in endings.split() if ending != hidden))
        return 0


def probe() -> str:
    """Has ParaView ask the probe too, and returns its definition."""
    vtkSMProxyManager.GetProxyManager().GetReaderFactory().AddGroup(GROUP)
    return XML
