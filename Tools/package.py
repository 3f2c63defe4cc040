"""package.py FOLDER: makes the wheel, and the zip for any ParaView, in that folder."""
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / "build" / "packager"
PINNED = ["scikit-build-core==1.2.1", "auditwheel==6.8.2"]


def call(*command: object) -> None:
    path = f"{TOOLS / 'bin'}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(list(map(str, command)), check=True, env={**os.environ, "PATH": path})


def make_wheel(folder: Path) -> Path:
    """The libraries that ours needs go into the wheel, under names that clash with no other's."""
    python = TOOLS / "bin" / "python"
    if not python.exists():
        call(sys.executable, "-m", "venv", TOOLS)
    call(python, "-m", "pip", "install", "--quiet", *PINNED)
    with tempfile.TemporaryDirectory() as scratch:
        call(python, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", scratch, ROOT)
        call(python, "-m", "auditwheel", "repair", "--strip", "-w", Path(scratch, "whole"),
             *Path(scratch).glob("*.whl"))
        [wheel] = Path(scratch, "whole").glob("*.whl")
        return Path(shutil.copy(wheel, folder))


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
    wheel = make_wheel(folder)
    print(wheel, make_zip(wheel), sep="\n")


if __name__ == "__main__":
    main()
