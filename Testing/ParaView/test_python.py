"""The wheel in environments of its own, and the Python plugin without the compiled one."""
import json
import os
import shutil
import zipfile
from pathlib import Path

import pytest
from blocks import DUCT
from gui_script import Gui
from helpers import DATA, EXAMPLES, READERS, ROOT, Comparison, open_file, read, run
from test_parallel import mpiexec

pytestmark = pytest.mark.install
CLEAN = {"PV_PLUGIN_PATH": "", "PYTHONPATH": ""}
DEBIANS = "/usr/bin/python3"
NUMPY = "numpy==2.2.6"


def with_index(*command, env=None):
    result = run(*command, code=None, timeout=3000,
                 env={**CLEAN, "PIP_RETRIES": "1", "PIP_TIMEOUT": "20", **(env or {})})
    if result.returncode and any(sign in result.stderr
                                 for sign in ("(from versions: none)", "connection broken")):
        pytest.skip("no package index is in reach")
    assert result.returncode == 0, result.stdout + result.stderr


def environment(name, *packages, python=DEBIANS):
    """The Python of a virtual environment, which is kept for as long as it is asked for alike."""
    folder, asked = ROOT / "build/environments" / name, repr([python, *packages])
    if not (folder / "asked").exists() or (folder / "asked").read_text() != asked:
        run(python, "-m", "venv", "--clear", folder, env=CLEAN)
        with_index(folder / "bin/python", "-m", "pip", "install", "--no-compile", "pytest==8.3.5",
                   *packages)
        (folder / "asked").write_text(asked)
    return folder / "bin/python"


def oldest_environment():
    """Python 3.9 with VTK 9.1 if it is at hand, and else a VTK before 9.4 for Debian's Python."""
    candidates = [shutil.which("python3.9")]
    if shutil.which("pyenv"):
        candidates += Path(run("pyenv", "root").stdout.strip()).glob("versions/3.9*/bin/python")
    for python in filter(None, candidates):
        if run(python, "--version", code=None, env=CLEAN).returncode == 0:
            return environment("oldest", "numpy==1.21.6", "vtk==9.1.0", python=str(python))
    return environment("oldest", NUMPY, "vtk==9.3.1")


def without_vtk():
    return environment("without-vtk", NUMPY, "h5py==3.13.0")


def newest_environment():
    return environment("newest", NUMPY, "vtk==9.7.2", "pyvista==0.49.3")


def install_and_test(python, source, choice, folder, env=None):
    with_index(python, "-m", "pip", "install", "--force-reinstall", "--no-deps", "--no-cache-dir",
               source, env=env)
    report = run(python, "-B", "-m", "pytest", choice, ROOT / "Testing/Python", env=CLEAN,
                 cwd=folder).stdout
    assert " passed" in report and "skipped" not in report


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    with_index(DEBIANS, ROOT / "Tools/package.py", folder)
    zipfile.ZipFile(*folder.glob("*.zip")).extractall(folder)
    return folder


@pytest.mark.parametrize("make, marks", [(without_vtk, "not vtk and not pyvista"),
                                         (oldest_environment, "not pyvista and not h5py"),
                                         (newest_environment, "vtk or pyvista")],
                         ids=["no VTK", "oldest VTK", "newest VTK"])
def test_wheel(packages, tmp_path, make, marks):
    install_and_test(make(), *packages.glob("*.whl"), f"-m={marks}", tmp_path)


@pytest.mark.parametrize("way", ["folder", "git"])
def test_pip_builds_from_source(tmp_path, way):
    source = shutil.copytree(ROOT, tmp_path / "source",
                             ignore=shutil.ignore_patterns("build", ".git", "Testing"))
    git = ["git", "-C", source, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], ["commit", "-m", "The working tree"]):
        run(*git, *command)
    install_and_test(without_vtk(), source if way == "folder" else f"git+{source.as_uri()}",
                     "-k=arrays_go_round or another_hdf5", tmp_path,
                     env={"CXX": "c++", "SKBUILD_BUILD_DIR": "build"})  # as in Tools/package.py


def test_library_brings_what_it_needs_and_exports_only_its_functions(packages):
    library = packages / "MeshBridge/meshbridge/libmeshbridge.so"
    symbols = run("nm", "--dynamic", "--defined-only", "--format=just-symbols", library).stdout
    assert all(symbol.startswith("meshbridge_") for symbol in symbols.split())
    needed = run("ldd", library).stdout.splitlines()
    assert [str(packages) in line for line in needed if "hdf5" in line] == [True]
    assert not [line for line in needed if "libmpi" in line or "vtk" in line]
    assert list(packages.glob("MeshBridge/meshbridge.libs/libhdf5*.copyright"))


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


def test_python_plugin_reads_and_saves_in_pieces(packages, tmp_path):
    (tmp_path / "pieces.py").write_text(f"""
from paraview.simple import *
LoadPlugin({str(packages / "MeshBridge/MeshBridgePython.py")!r}, ns=globals())
reader = MSHReader(FileName={str(DATA / "bracket.msh")!r})
SaveData("a.msh", reader, WriteAllTimeSteps=1)
own = RemoveGhostInformation(Input=reader)
own.UpdatePipeline()
print(*(own.SMProxy.GetRankDataInformation(rank).GetNumberOfCells() for rank in (0, 1)))
""")
    result = run(*mpiexec(2), "pvbatch", "pieces.py", cwd=tmp_path,
                 env=without_compiled_plugin(packages))
    cells = list(map(int, result.stdout.split()))
    assert min(cells) > 0 and sum(cells) == len(read(DATA / "bracket.msh").cells)
    run("meshbridge", "diff", tmp_path / "a.msh", DATA / "bracket.msh")
