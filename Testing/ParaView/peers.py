"""Running other projects' programs: from Testing/requirements.txt and conda-forge, and JSONLab."""
import functools
import json
import shutil
import textwrap
from pathlib import Path

import pytest

from helpers import ROOT, run

REQUIREMENTS = ROOT / "Testing" / "requirements.txt"
VENV = ROOT / "build" / "peers"
# Debian lacks these.
CONDA_PACKAGES = ["dagmc=3.2.4", "moab=5.5.1", "openmc=0.15.3=dagmc_nompi_*"]
CONDA = ROOT / "build" / "conda"


@functools.cache
def install():
    """Brings the virtual environment up to date. Returns False if no index has the packages."""
    installed = VENV / REQUIREMENTS.name
    if installed.exists() and installed.read_text() == REQUIREMENTS.read_text():
        return True
    run("/usr/bin/python3", "-m", "venv", "--clear", "--system-site-packages", VENV)
    pip = run(VENV / "bin/python", "-m", "pip", "install", "--no-deps", "--ignore-requires-python",
              "--no-compile", "--retries=1", "--timeout=20", "-r", REQUIREMENTS, code=None)
    if "(from versions: none)" in pip.stderr:
        return False
    assert pip.returncode == 0, pip.stderr
    shutil.copy(REQUIREMENTS, installed)
    return True


@functools.cache
def dagmc_programs():
    """The folder with the programs of MOAB, DAGMC and OpenMC, brought up to date."""
    installed = CONDA / "packages.json"
    if not installed.exists() or json.loads(installed.read_text()) != CONDA_PACKAGES:
        if not shutil.which("micromamba"):
            pytest.skip("micromamba is not installed")
        shutil.rmtree(CONDA, ignore_errors=True)
        run("micromamba", "create", "--yes", "--quiet", "--no-pyc", "--override-channels",
            "--channel=conda-forge", "--prefix", CONDA, *CONDA_PACKAGES, timeout=1200)
        installed.write_text(json.dumps(CONDA_PACKAGES))
    return CONDA / "bin"


def run_script(interpreter, script, arguments):
    program = "\n".join(["import json, sys", "arguments, result = sys.argv[1:], None",
                         textwrap.dedent(script), "print('\\n' + json.dumps(result))"])
    output = run(interpreter, "-B", "-c", program, *arguments,
                 env={"PYTHONPATH": str(Path(__file__).parent)}).stdout
    return json.loads(output.splitlines()[-1])


def python(script, *arguments):
    """Runs a script beside the peers, and returns what it puts in `result`. It gets `arguments`."""
    if not install():
        pytest.skip("no package index is in reach for Testing/requirements.txt")
    return run_script(VENV / "bin/python", script, arguments)


def python_with_dagmc(script, *arguments):
    """The same beside DAGMC and OpenMC."""
    return run_script(dagmc_programs() / "python", script, arguments)


def octave(script, folder):
    """Runs a script in a folder with JSONLab loaded, and returns what it prints."""
    if not shutil.which("octave-cli"):
        pytest.skip("Octave is not installed")
    # JSONLab 2.0 searches binary files for quotes that it never uses. That needs UTF-8 in Octave 7.
    mend = ("code = strrep(fileread(which('loadbj')), 'regexprep(inputstr,', 'regexprep(\"\",');"
            "file = fopen('loadbj.m', 'w'); fputs(file, code); fclose(file); rehash; clear loadbj;")
    return run("octave-cli", "--no-history", "--eval", "pkg load jsonlab;" + mend + script,
               cwd=folder).stdout
