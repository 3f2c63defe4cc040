"""MeshBridge for any ParaView. Load this file in Tools > Manage Plugins."""
import os
import sys
from types import SimpleNamespace

from paraview.modules.vtkRemotingCore import vtkPVPluginTracker

paraview_plugin_name = "MeshBridgePython"


def _is_compiled_plugin_loaded() -> bool:
    plugins = vtkPVPluginTracker.GetInstance()
    return any(plugins.GetPluginName(i) == "MeshBridge" and plugins.GetPluginLoaded(i)
               for i in range(plugins.GetNumberOfPlugins()))


def _register() -> None:
    sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
    import meshbridge
    from meshbridge.paraview import algorithms, client
    globals()["paraview_plugin_version"] = meshbridge.__version__
    # ParaView collects the XML that its decorators leave under this name.
    for number, xml in enumerate(algorithms.definitions()):
        globals()[f"_proxies_{number}"] = SimpleNamespace(_pvsm_proxy_xml=xml)
    client.watch()


# The two have the same proxies.
if not _is_compiled_plugin_loaded():
    _register()
