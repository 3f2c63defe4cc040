"""Scripts of clicks, which the real ParaView plays."""
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

from helpers import PARAVIEW, run

PANEL = "propertiesDock/propertiesPanel"
PROPERTIES = (PANEL + "/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/"
              "PropertiesFrame/ProxyPanel")
OPTIONS = "WriterSettingsDialog/scrollArea/qt_scrollarea_viewport/Container/ProxyWidget"
INSPECTOR = ("multiBlockInspectorDock/multiBlockInspectorPanel/container/1pqProxyWidget0/"
             "DataAssemblyEditor/tabWidget/qt_tabwidget_stackedwidget/hierarchyTab/hierarchy")


class Gui:
    def __init__(self, folder):
        self.folder = folder
        self.events = []

    def do(self, widget, command="activate", arguments=""):
        self.events.append(f'<pqevent object="pqClientMainWindow/{widget}" command="{command}" '
                           f'arguments={quoteattr(str(arguments))}/>')

    def file_menu(self, action, dialog, path):
        self.do("menubar", arguments="menu_File")
        self.do("menubar/menu_File", arguments=action)
        self.do(dialog, "filesSelected", path)

    def apply(self):
        self.do(PANEL + "/Accept")

    def open(self, path):
        self.file_menu("actionFileOpen", "FileOpenDialog", path)
        self.apply()

    def tick_group(self, row, state=True):
        """The rows are in alphabetical order."""
        self.do(PROPERTIES + "/ArrayStatus/SelectionWidget", "setCheckState",
                f"{row}.0,{2 * state}")

    def add_filter(self, name):
        self.do("menubar", arguments="menuFilters")
        self.do("menubar/menuFilters/MeshBridge", arguments=name)

    def compare_with_first(self):
        self.add_filter("CompareMeshes")
        self.do("SelectInputDialog/buttonFrame/Reference", "set_boolean", "true")
        self.do("SelectInputDialog/pipelineView", "currentChanged", "/0/0|0")
        self.do("SelectInputDialog/buttonBox/1QPushButton0")
        self.apply()

    def color_by(self, array):
        self.do("variableToolbar/displayColor/Variables", "activated", array)

    def save_data(self, path, **options):
        self.file_menu("actionFileSaveData", "FileSaveDialog", path)
        for name, value in options.items():
            if value is True:
                self.do(f"{OPTIONS}/{name}/CheckBox", "set_boolean", "true")
            else:
                self.do(f"{OPTIONS}/{name}/ComboBox", "activated", value)
        self.do("WriterSettingsDialog/widget/OKButton")

    def hide_block(self, row, rows_in_tree):
        """ParaView 5.11 lists the blocks, and later ones show the tree of groups."""
        rows = rows_in_tree if PARAVIEW > (5, 11) else [row]
        self.do("menubar", arguments="menu_View")
        self.do("menubar/menu_View", arguments="MultiBlock Inspector")
        self.do(INSPECTOR, "setCheckState", "0.0" + "".join(f".{row}.0" for row in rows) + ",0")

    def screenshot(self, path):
        """Of the view, from above the corner at the origin. The Python shell must be open."""
        self.python("view = GetActiveView(); view.CameraFocalPoint = [0, 0, 0]; "
                    "view.CameraPosition = [-2, -3, 2]; view.CameraViewUp = [0, 0, 1]; "
                    "ResetCamera(); GetDisplayProperties().Ambient = 1; "
                    f"GetDisplayProperties().Diffuse = 0; SaveScreenshot({str(path)!r})")

    def show_python_shell(self):
        self.do("menubar", arguments="menu_View")
        self.do("menubar/menu_View", arguments="Python Shell")

    def python(self, line):
        self.do("pythonShellDock/pythonShell/consoleWidget", "executeCommand", line)

    def play(self, *options, env=None):
        """Plays the events, which must all find their widgets, and returns the final state."""
        state, script = self.folder / "state.pvsm", self.folder / "events.xml"
        self.file_menu("actionFileSaveServerState", "FileSaveServerStateDialog", state)
        script.write_text("<pqevents>\n" + "\n".join(self.events) + "\n</pqevents>\n")
        result = run("paraview", "--dr", f"--test-directory={self.folder}",
                     f"--test-script={script}", "--exit", *options, env=env, timeout=100)
        assert "ERR|" not in result.stderr and "Traceback" not in result.stderr, result.stderr
        return State(state)


class State:
    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()

    def values(self, proxy, property):
        """The values of a property of the last proxy of a type."""
        found = self.root.findall(f".//Proxy[@type='{proxy}']")[-1]
        return [element.get("value")
                for element in found.findall(f"Property[@name='{property}']/Element")]

    def legend(self):
        return self.of_legend("Annotations")[1::2]

    def of_legend(self, property):
        """The values of a property of the last colour map that has names."""
        found = [table for table in self.root.findall(".//Proxy[@type='PVLookupTable']")
                 if table.find("Property[@name='Annotations']/Element") is not None][-1]
        return [element.get("value")
                for element in found.findall(f"Property[@name='{property}']/Element")]
