"""The wheel in environments of its own, and the Python plugin without the compiled one."""
import json
import os
import zipfile
from pathlib import Path

import pytest
from blocks import DUCT
from gui_script import Gui
from helpers import DATA, EXAMPLES, READERS, ROOT, Comparison, open_file, run

pytestmark = pytest.mark.install
CLEAN = {"PV_PLUGIN_PATH": "", "PYTHONPATH": ""}
# The packages of each environment, and the tests that they allow.
ENVIRONMENTS = {
    "no VTK": (["h5py==3.11.0"], "not vtk and not pyvista"),
    "old VTK": (["vtk==9.3.1"], "vtk"),
    "new VTK": (["vtk==9.7.2", "pyvista==0.49.3"], "vtk or pyvista")}


def with_index(*command):
    result = run(*command, env=CLEAN, code=None, timeout=3000)
    if "(from versions: none)" in result.stderr:
        pytest.skip("no package index is in reach")
    assert result.returncode == 0, result.stdout + result.stderr


def environment(name, *packages):
    folder = ROOT / "build/environments" / name.replace(" ", "-")
    run("/usr/bin/python3", "-m", "venv", folder, env=CLEAN)
    with_index(folder / "bin/python", "-m", "pip", "install", "--no-compile", "pytest==8.3.5",
               "numpy==2.2.6", *packages)
    return folder / "bin/python"


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    with_index("/usr/bin/python3", ROOT / "Tools/package.py", folder)
    zipfile.ZipFile(*folder.glob("*.zip")).extractall(folder)
    return folder


@pytest.mark.parametrize("name", ENVIRONMENTS)
def test_wheel(packages, tmp_path, name):
    pinned, marks = ENVIRONMENTS[name]
    python = environment(name, *pinned)
    with_index(python, "-m", "pip", "install", "--force-reinstall", "--no-deps",
               *packages.glob("*.whl"))
    report = run(python, "-B", "-m", "pytest", "-m", marks, ROOT / "Testing/Python", env=CLEAN,
                 cwd=tmp_path).stdout
    assert " passed" in report and "skipped" not in report


def test_library_brings_what_it_needs_and_exports_only_its_functions(packages):
    library = packages / "MeshBridge/meshbridge/libmeshbridge.so"
    symbols = run("nm", "--dynamic", "--defined-only", "--format=just-symbols", library).stdout
    assert all(symbol.startswith("meshbridge_") for symbol in symbols.split())
    needed = run("ldd", library).stdout.splitlines()
    assert [str(packages) in line for line in needed if "hdf5" in line] == [True]
    assert not [line for line in needed if "libmpi" in line or "vtk" in line]


def test_missing_library_is_named_with_its_package(tmp_path):
    assert "libtbb-dev" in run("cmake", "-S", ROOT, "-B", tmp_path, "-DMESHBRIDGE_LEVEL=Python",
                               "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON", code=1).stderr


def without_compiled_plugin(packages):
    return {**CLEAN, "PYTHONPATH": str(packages / "MeshBridge")}


def test_python_plugin_does_what_the_compiled_one_does(packages, tmp_path):
    files = [DATA / name for name in EXAMPLES]
    if samples := os.environ.get("MESHBRIDGE_SAMPLES"):
        files += sorted(path for path in Path(samples).rglob("*") if path.suffix in READERS)
    (tmp_path / "files.json").write_text(json.dumps(list(map(str, files))))
    seen = []
    for plugin in ([], [packages / "MeshBridge/MeshBridgePython.py"]):
        folder = tmp_path / str(len(plugin))
        folder.mkdir()
        result = run("pvpython", Path(__file__).with_name("python_plugin.py"), folder,
                     tmp_path / "files.json", *plugin, timeout=900,
                     env=without_compiled_plugin(packages) if plugin else {})
        assert "Traceback" not in result.stderr + result.stdout
        seen.append(json.loads((folder / "seen.json").read_text()))
    assert seen[1] == seen[0]


def test_python_plugin_yields_to_the_compiled_one(packages, tmp_path):
    (tmp_path / "both.py").write_text(f"""
from paraview.simple import *
LoadPlugin({str(packages / "MeshBridge/MeshBridgePython.py")!r})
print(OpenDataFile({str(DUCT)!r}).GetClientSideObject().GetClassName())
""")
    assert run("pvpython", tmp_path / "both.py",
               env={"PYTHONPATH": str(packages / "MeshBridge")}).stdout == "vtkMSHReader\n"


def test_python_plugin_in_the_gui(packages, tmp_path):
    gui = Gui(tmp_path)
    gui.show_python_shell()
    gui.python(f"LoadPlugin({str(packages / 'MeshBridge/MeshBridgePython.py')!r})")
    gui.open(DUCT)
    gui.save_data(tmp_path / "a.h5m")
    state = gui.play(env=without_compiled_plugin(packages))
    assert state.values("MSHReader", "OutputType") == ["Blocks"]
    assert state.legend() == ["inlet", "outlet", "wall", "water", "steel"]
    assert Comparison(open_file(tmp_path / "a.h5m"), open_file(DUCT)).found == {}
