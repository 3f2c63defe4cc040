"""Checks style: clang-format and clang-tidy on C++, flake8 on Python, mypy on all but tests."""
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Half of the time would go to the templates of other libraries that nothing uses.
TIDY = ["clang-tidy", "--quiet", "-p", "build", "--extra-arg=-w",
        "--extra-arg=-fdelayed-template-parsing"]


def project_files() -> list[Path]:
    folders = [path for path in ROOT.iterdir() if path.name[0] != "." and path.name != "build"]
    return sorted(path for folder in folders for path in folder.rglob("*"))


def passes(command: list[str], files: list[Path]) -> bool:
    if not files:
        return True
    result = subprocess.run(command + [str(path) for path in files], cwd=ROOT, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if result.returncode != 0:
        print(result.stdout, flush=True)
    return result.returncode == 0


def units_of(sources: list[Path]) -> list[Path]:
    """The files of the unity build that include the sources, and the sources that none does."""
    units = {source: source for source in sources}
    for entry in json.loads((ROOT / "build/compile_commands.json").read_text()):
        unit = Path(entry["file"])
        if unit.parent.name == "Unity":
            for name in re.findall(r'#include "(.*)"', unit.read_text()):
                if Path(name) in units:
                    units[Path(name)] = unit
    return sorted(set(units.values()))


def main(names: list[str]) -> int:
    files = [Path(name).resolve() for name in names] or project_files()
    sources = [path for path in files if path.suffix in (".cpp", ".cxx")]
    headers = [path for path in files if path.suffix == ".h"]
    scripts = [path for path in files if path.suffix == ".py"]
    tests = {ROOT / "Testing" / name for name in ("ParaView", "Python", "Release")}
    typed = [path for path in scripts if tests.isdisjoint(path.parents)]

    jobs = [(["clang-format", "--dry-run", "--Werror"], sources + headers),
            ([sys.executable, "-m", "flake8"], scripts),
            ([sys.executable, "-m", "mypy"], typed)]
    # Headers are checked through the sources that include them.
    jobs += [(TIDY, [unit]) for unit in units_of(sources)]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failures = list(pool.map(lambda job: passes(*job), jobs)).count(False)
    print(f"lint: {len(sources + headers)} C++ and {len(scripts)} Python files, "
          f"{failures} checks failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
