"""What is built from a clone works once the clone is gone, however it was installed."""
import os
import re
import shutil

import pytest
from helpers import DATA, EXAMPLES, ROOT, read, run

pytestmark = pytest.mark.install
# Nothing may lead to the checkout's own build.
CLEAN = {"PV_PLUGIN_PATH": "", "PATH": "/usr/bin:/bin"}
OPEN_EXAMPLES = """
import sys
from paraview.simple import *
for name in sys.argv[1:]:
    reader = OpenDataFile(name)
    reader.UpdatePipeline()
    print(reader.GetDataInformation().GetNumberOfCells())
print(*{line.split()[-1] for line in open("/proc/self/maps") if "MeshBridge" in line})
"""


def step(*command, **options):
    return run(*command, env={**CLEAN, **options.pop("env", {})}, timeout=3000, **options)


def build(source, folder, *options):
    step("cmake", "-G", "Ninja", "-S", source, "-B", folder, *options)
    step("cmake", "--build", folder, "--parallel", len(os.sched_getaffinity(0)))


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A folder with one prefix for each way to install. The compiler's cache makes this quick."""
    top = tmp_path_factory.mktemp("installed")
    origin, clone = top / "origin", top / "clone"
    shutil.copytree(ROOT, origin, ignore=shutil.ignore_patterns("build", ".git"))
    git = ["git", "-C", origin, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], ["commit", "-m", "The working tree"]):
        step(*git, *command)
    step("git", "clone", origin.as_uri(), clone)

    folder = clone / "build"
    step(clone / "run", "build")
    step("cmake", "--install", folder, "--prefix", top / "clone-prefix")
    step("cpack", "--config", folder / "CPackConfig.cmake", "-B", top / "packages")
    step("dpkg-deb", "--extract", *top.glob("packages/*.deb"), top / "unpacked")
    (top / "unpacked/usr").rename(top / "deb")
    (top / "tarball").mkdir()
    step("tar", "-xf", *top.glob("packages/*.tar.gz"), "--strip-components=1", cwd=top / "tarball")

    # Debian cannot have plain VTK beside ParaView, but ParaView's own copy has a package too.
    cache = dict(line.split("=", 1) for line in (folder / "CMakeCache.txt").read_text().splitlines()
                 if "=" in line)
    for level, options in [("VTK", [f"-DVTK_DIR={cache['ParaView_DIR:PATH']}/vtk"]),
                           ("Core", ["-DCMAKE_DISABLE_FIND_PACKAGE_VTK=ON"])]:
        shutil.rmtree(folder)
        build(clone, folder, f"-DMESHBRIDGE_LEVEL={level}",
              "-DCMAKE_DISABLE_FIND_PACKAGE_ParaView=ON", *options)
        step("cmake", "--install", folder, "--prefix", top / level)
    shutil.rmtree(clone)
    shutil.rmtree(origin)
    return top


def opens_examples(prefix, pvpython, **environment):
    script = prefix / "open.py"
    script.write_text(OPEN_EXAMPLES)
    files = [prefix / "share/meshbridge/examples" / name for name in EXAMPLES]
    *counts, libraries = step(pvpython, script, *files, env=environment).stdout.splitlines()
    assert counts == [str(len(read(DATA / name).cells)) for name in EXAMPLES]
    assert {library.startswith(str(prefix)) for library in libraries.split()} == {True}


@pytest.mark.parametrize("way", ["clone-prefix", "deb", "tarball"])
def test_plugin_and_command_work(installed, way):
    prefix = installed / way
    [plugins] = prefix.glob("lib/**/plugins")
    opens_examples(prefix, "pvpython", PV_PLUGIN_PATH=str(plugins))
    examples = prefix / "share/meshbridge/examples"
    step(prefix / "bin/meshbridge", "diff", examples / "truss.mir", DATA / "truss.mir")
    assert (prefix / "share/doc/meshbridge/docs/install.md").is_file()


def test_paraview_in_the_same_prefix_loads_the_plugin(installed):
    prefix = installed / "deb"
    assert not list(prefix.rglob("paraview.conf")), "a second plugin would collide with it"
    opens_examples(prefix, shutil.copy(shutil.which("pvpython"), prefix / "bin"))


def test_package_depends_on_paraview_and_the_libraries(installed):
    depends = step("dpkg-deb", "--field", *installed.glob("packages/*.deb"), "Depends").stdout
    assert "paraview (>= " in depends and "libtbb" in depends


@pytest.mark.parametrize("way", ["tarball", "VTK", "Core"])
def test_outside_project_finds_the_package(installed, tmp_path, way):
    shutil.copytree(ROOT / "Testing/Consumer", tmp_path / "source")
    build(tmp_path / "source", tmp_path, f"-DCMAKE_PREFIX_PATH={installed / way}",
          f"-DWITH_VTK={way != 'Core'}")
    path = DATA / "truss.mir"
    assert step(tmp_path / "count", path).stdout == f"{len(read(path).cells)}\n"
    assert "vtk" not in step("ldd", tmp_path / "count").stdout
    if way != "Core":
        step(tmp_path / "convert", DATA / "bracket.msh", tmp_path / "a.h5m")
        assert read(tmp_path / "a.h5m").groups.keys() == read(DATA / "bracket.msh").groups.keys()


@pytest.mark.parametrize("way", ["tarball", "Core"])
def test_program_written_for_the_release_works(installed, tmp_path, way):
    release = ROOT / "Testing/Release/65adbff"
    build(release / "Program", tmp_path, f"-DCMAKE_PREFIX_PATH={installed / way}",
          f"-DWITH_VTK={way != 'Core'}")
    for program in ["use_core"] + (["use_vtk"] if way != "Core" else []):
        assert "0 failures" in step(tmp_path / program, release / "files", tmp_path).stdout


def test_libraries_have_a_version_and_export_only_what_headers_declare(installed):
    prefix = installed / "tarball"
    declared = set(re.findall(r"\w+", " ".join(
        re.sub(r"//.*", "", path.read_text()) for path in prefix.glob("include/**/*.h"))))
    libraries = list(prefix.glob("lib/**/lib*MeshBridge*.so"))
    assert len(libraries) == 5
    for library in libraries:
        assert f"[{library.name}.1]" in step("readelf", "--dynamic", library).stdout
        symbols = step("nm", "--dynamic", "--demangle", "--defined-only", library).stdout
        names = re.findall(r"^\w+ \w (?:\w+ for |typeinfo name for )?([\w:~]+)", symbols, re.M)
        assert len(names) == len(symbols.splitlines()) > 0
        for name in names:
            assert name.startswith(("meshbridge::", "vtk")), name
            # VTK's macros declare most members of its classes.
            parts = name.split("::")[:1 if name.startswith("vtk") else None]
            assert {part.lstrip("~") for part in parts} <= declared, name


def test_installed_headers_include_no_private_one(installed):
    folder = installed / "tarball/include/meshbridge"
    for header in folder.rglob("*.h"):
        for name in re.findall(r'#include "(.*)"', header.read_text()):
            # VTK generates each module's header, which includes one of its own.
            assert (folder / name).is_file() or name == "vtkABINamespace.h", header


def test_vtk_level_links_nothing_of_paraview(installed):
    assert "Remoting" not in step("ldd", installed / "VTK/bin/meshbridge").stdout
    step(installed / "VTK/bin/meshbridge", "diff", DATA / "truss.mir", DATA / "truss.mir")
