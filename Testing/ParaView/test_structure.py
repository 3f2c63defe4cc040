"""The layout of Core, and the one declaration of each option."""
import re

import pytest
from helpers import READERS, ROOT, run
from paraview import servermanager

# Each line may use only the lines above it.
LAYERS = [["Base"], ["IO", "Model"], ["Operations"], ["Compare", "Check"], ["Grid"], ["Format"],
          ["HDF5"], ["MSH", "H5M", "JMesh", "MIXD", "MIR"], ["CApi"]]
LEVEL = {folder: level for level, folders in enumerate(LAYERS) for folder in folders}
SYSTEM = re.compile(r"#include <(sys/|(unistd|fcntl|dirent|fnmatch|glob|malloc|sched|signal|dlfcn|"
                    r"pthread|windows)\.h|csignal)|\b(getenv|\w+time_r|newlocale)\(")
PAGES = {"MSH": "msh", "H5M": "h5m", "JMesh": "jmesh", "MIXD": "mixd", "MIR": "mir"}


def sources(*folders):
    return [path for folder in folders for path in (ROOT / folder).rglob("*")
            if path.suffix in (".h", ".cpp", ".cxx")]


def forbidden_includes(folder, text):
    included = re.findall(r'#include ["<](?:Core/|(?:\.\./)+)(\w+)/', text)
    return [other for other in included if other != folder and LEVEL[other] >= LEVEL[folder]] + (
        re.findall(r'#include ["<](vtk\w+)', text))


def test_core_includes_only_what_lies_above():
    assert forbidden_includes("Model", '#include "Core/IO/InputFile.h"') == ["IO"]
    for path in sources("Core"):
        folder = path.relative_to(ROOT / "Core").parts[0]
        assert folder in LEVEL and not forbidden_includes(folder, path.read_text()), path


def test_only_one_folder_calls_the_operating_system():
    callers = {path.parent for path in sources("Core", "Common", "Readers", "Writers", "Filters",
                                               "Plugin", "Tools")
               if SYSTEM.search(path.read_text())}
    assert callers == {ROOT / "Core/Base/System"}


def properties(group, name):
    """The default of each property that a user can set, as the manual spells it."""
    proxy = servermanager.ProxyManager().NewProxy(group, name)
    found = {}
    for property in (walk := servermanager.PropertyIterator(proxy)):
        if property.GetInformationOnly() or walk.GetKey() in ("Input", "Reference", "Reload"):
            continue
        values = [property.GetElement(i) for i in range(property.GetNumberOfElements())]
        if property.GetRepeatable() or values in ([], [""], [None]):
            found[walk.GetKey()] = None
        elif property.FindDomain("vtkSMBooleanDomain"):
            found[walk.GetKey()] = "on" if values[0] else "off"
        else:
            found[walk.GetKey()] = values[0] if isinstance(values[0], str) else f"{values[0]:g}"
    return found


def documented(page):
    """The default of each property in a page's tables that have such a column."""
    found, column = {}, None
    for line in (ROOT / f"docs/{page}.md").read_text().splitlines():
        cells = [cell.strip() for cell in line.split("|")[1:-1]]
        if not cells or "Default" in cells:
            column = cells.index("Default") if cells else None
        elif column is not None:
            names = re.findall(r"`(\w+)`", cells[0])
            defaults = cells[column].replace("`", "").split(", ")
            found.update(zip(names, defaults if len(defaults) == len(names)
                             else [cells[column].replace("`", "")] * len(names)))
    return found


def check_table(declared, page):
    table = documented(page)
    assert table.keys() == declared.keys()
    for name, default in declared.items():
        assert default is None or table[name] == default, name


def common():
    return {**properties("meshbridge_base", "Reader"), **properties("meshbridge_base", "Writer")}


@pytest.mark.parametrize("format", PAGES)
def test_manual_lists_the_options_of_a_format(format):
    declared = {**properties("sources", f"{format}Reader"),
                **properties("writers", f"{format}Writer")}
    check_table({name: declared[name] for name in declared.keys() - common().keys()}, PAGES[format])


def test_manual_lists_the_other_options():
    check_table(common(), "scripting")
    check_table(properties("filters", "CompareMeshes"), "verifying")
    check_table(properties("filters", "RenameGroups"), "dagmc")


def help_of(group, name):
    """The help page. With Qt 6 ParaView builds none, and the properties with tooltips stand in."""
    if "Qt6Core_DIR" not in (ROOT / "build/CMakeCache.txt").read_text():
        return (ROOT / f"build/Plugin/paraview_help/{group}.{name}.html").read_text()
    proxy = servermanager.ProxyManager().NewProxy(group, name)
    return ",".join(option for option in properties(group, name)
                    if proxy.GetProperty(option).GetDocumentation())


@pytest.mark.parametrize("reader", sorted(set(READERS.values())))
def test_each_option_has_a_flag_and_a_place_on_its_help_page(reader):
    flags = run("meshbridge", "convert", "--help").stdout.replace("-", "").lower()
    for group, name in [("sources", reader), ("writers", reader.replace("Reader", "Writer"))]:
        page = help_of(group, name)
        for option in properties(group, name):
            assert option.lower() in page.replace(" ", "").lower()
            assert option in ("FileName", "OutputType", "ShowBookkeeping") or (
                option.lower().rstrip("s") in flags)
