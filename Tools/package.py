"""package.py FOLDER: makes the wheel, and the zip for any ParaView, in that folder."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / "build" / "packager"
PINNED = ["scikit-build-core==1.2.1", "auditwheel==6.8.2", "patchelf==0.19.3.0", "wheel==0.48.0"]
# With the compiler's name and the relative paths of ./run build, ccache has most of Core already.
LIKE_THE_MAIN_BUILD = {"CXX": "c++", "SKBUILD_BUILD_DIR": "build"}


def call(module: str, *arguments: object) -> None:
    path = f"{TOOLS / 'bin'}{os.pathsep}{os.environ['PATH']}"
    subprocess.run([TOOLS / "bin" / "python", "-m", module, *map(str, arguments)], check=True,
                   env={**LIKE_THE_MAIN_BUILD, **os.environ, "PATH": path})


def add_notices(unpacked: Path) -> None:
    """The licence of each bundled library, from the package that auditwheel traced it to."""
    for bill in unpacked.glob("*.dist-info/sboms/*.json"):
        for component in json.loads(bill.read_text())["components"]:
            notice = Path("/usr/share/doc", component["name"], "copyright")
            if component["purl"].startswith("pkg:deb/") and notice.exists():
                shutil.copy(notice, unpacked / "meshbridge.libs" / f"{component['name']}.copyright")


def make_wheel(folder: Path, scratch: Path) -> Path:
    """The libraries that ours needs go into the wheel, under names that clash with no other's."""
    if not (TOOLS / "bin" / "pip").exists():
        subprocess.run([sys.executable, "-m", "venv", TOOLS], check=True)
    call("pip", "install", "--quiet", *PINNED)
    source = shutil.copytree(ROOT, scratch / "source",
                             ignore=shutil.ignore_patterns("build", ".*", "Testing"))
    call("pip", "wheel", "--no-deps", "--no-build-isolation", "-w", scratch, source)
    call("auditwheel", "repair", "--strip", "-w", scratch / "whole", *scratch.glob("*.whl"))
    [wheel] = scratch.glob("whole/*.whl")
    call("wheel", "unpack", "-d", scratch / "unpacked", wheel)
    [unpacked] = scratch.glob("unpacked/*")
    add_notices(unpacked)
    call("wheel", "pack", "-d", folder, unpacked)
    return folder / wheel.name


def make_zip(wheel: Path) -> Path:
    version = wheel.name.split("-")[1]
    path = wheel.with_name(f"MeshBridge-{version}-paraview-linux.zip")
    with zipfile.ZipFile(wheel) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as out:
        for entry in source.infolist():
            if not entry.is_dir() and ".dist-info/" not in entry.filename:
                out.writestr(f"MeshBridge/{entry.filename}", source.read(entry))
        for file in [*sorted((ROOT / "Python" / "Plugin").glob("*.py")), ROOT / "LICENSE"]:
            out.write(file, f"MeshBridge/{file.name}")
    return path


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        wheel = make_wheel(folder, Path(scratch))
    print(wheel, make_zip(wheel), sep="\n")


if __name__ == "__main__":
    main()
