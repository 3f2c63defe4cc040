"""Text as people save it, files that ask for too much, and saves that fail."""
import json
import os
import re
import resource
import shutil
import tempfile
from pathlib import Path

import h5py
import pytest
from helpers import DATA, READERS, Comparison, read, run, save, try_save
from random_meshes import block

REAL = re.compile(r"(?<![\w.\"-])-?\d+\.\d{6,}(e-?\d+)?")
VARIANTS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian without a mark": lambda text: text.encode("utf-16-be"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: re.sub(r"(?<=[\d,]) ", "\t", text).encode(),
    "blank lines and indents": lambda text: ("\n" + text.replace("\n", " \n\n  ")).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "Fortran exponents": lambda text: REAL.sub(lambda m: f"{float(m[0]):.17E}".replace("E", "D"),
                                               text).encode(),
    "plus signs": lambda text: REAL.sub(lambda m: f"{float(m[0]):+}", text).encode()}
TEXT_FILES = [("a.msh", {"FormatVersion": "2.2"}), ("a.msh", {}), ("a.jmsh", {}), ("a.minf", {})]


def accented():
    return block(names=("Stahlträger", "cuivre brûlé", "floor")).source()


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("name, options", TEXT_FILES, ids=["msh2", "msh4", "jmsh", "minf"])
def test_text_as_people_save_it_reads_like_a_clean_file(tmp_path, name, options, variant):
    clean, odd = tmp_path / "clean", tmp_path / "l'été 2 (copy)"
    clean.mkdir()
    save(clean / name, accented(), **options)
    shutil.copytree(clean, odd)
    (odd / name).write_bytes(VARIANTS[variant]((clean / name).read_text(encoding="utf-8")))
    grid = read(odd / name)
    assert Comparison(grid.source, read(clean / name).source, Tolerance=0,
                      FieldTolerance=0).found == {}
    assert "Stahlträger" in grid.groups


def test_decimal_comma_locale(tmp_path):
    run("localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8")
    script = tmp_path / "script.py"
    script.write_text(f"""
import locale
from paraview.simple import *
locale.setlocale(locale.LC_ALL, "de_DE.UTF-8")
assert locale.str(0.5) == "0,5"
source = OpenDataFile({str(DATA / "cylinder.minf")!r})
for name in ("a.msh", "b.jmsh", "c.minf", "d.msh"):
    SaveData(name, source)
    source = OpenDataFile(name)
""")
    run("pvpython", script, cwd=tmp_path, env={"LOCPATH": str(tmp_path)})
    assert Comparison(read(tmp_path / "d.msh").source,
                      read(DATA / "cylinder.minf").source).found == {}


def hdf5_with_unwritten_rows(path):
    with h5py.File(path, "w") as file:
        if path.suffix == ".mir":
            file.create_dataset("geometry/cuboids", (10**11, 24), "f8", chunks=(100, 24))
        else:
            file.create_dataset("tstt/nodes/coordinates", (10**11, 3), "f8",
                                chunks=(100, 3)).attrs["start_id"] = 1


MSH = "$MeshFormat\n{} 0 8\n$EndMeshFormat\n"
ONE_NODE = MSH.format(2.2) + "$Nodes\n1\n1 0 0 0\n$EndNodes\n$Elements\n0\n$EndElements\n"
GREEDY = {
    "nodes.msh": MSH.format(2.2) + "$Nodes\n99999999999\n1 0 0 0\n$EndNodes\n",
    "blocks.msh": MSH.format(4.1) + "$Nodes\n1 1 1 1\n3 1 0 99999999999\n$EndNodes\n",
    "components.msh": ONE_NODE + '$NodeData\n1\n"T"\n0\n3\n0\n2000000000\n0\n$EndNodeData\n',
    "nested.jmsh": '{"MeshVertex3": ' + "[" * 200000 + "]" * 200000 + "}",
    "sparse.jmsh": json.dumps({"MeshVertex3": {"_ArrayType_": "double", "_ArraySize_": [10**11, 3],
                                               "_ArrayIsSparse_": True,
                                               "_ArrayData_": [[1], [1], [1]]}}),
    "segments.jmsh": json.dumps({"ShapeSphere": {"O": [0, 0, 0], "R": 1, "Segment": 10**9}}),
    "counts.minf": "ne 99999999999999\nnn 99999999999999\n",
    "rows.mir": hdf5_with_unwritten_rows, "rows.h5m": hdf5_with_unwritten_rows}


@pytest.mark.parametrize("name", GREEDY)
def test_greedy_file_is_refused_under_a_cap_on_memory_and_time(tmp_path, name):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
    path = tmp_path / name
    GREEDY[name](path) if callable(GREEDY[name]) else path.write_text(GREEDY[name])
    for part in (".mien", ".mxyz"):
        path.with_suffix(part).write_bytes(bytes(48))
    error = run("meshbridge", "info", path, code=2, preexec_fn=cap).stderr
    assert error.startswith(f"error: {path.with_suffix('')}.") and error.count("\n") == 1
    assert "memory" not in error


@pytest.mark.parametrize("suffix", [*READERS, ".vtu"])
def test_full_disk_reaches_the_exit_code(tmp_path, suffix):
    target = tmp_path / f"a{suffix}"
    target.write_text("old")
    error = run("meshbridge", "convert", DATA / "bracket.msh", target, code=2,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))).stderr
    assert error.startswith(f"error: {tmp_path}/a.") and "File too large" in error
    assert error.count("\n") == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("suffix", READERS)
def test_read_only_folder(suffix, shown):
    with tempfile.TemporaryDirectory() as name:
        target, source = Path(name) / f"a{suffix}", block().source()
        target.write_text("old")
        os.chmod(name, 0o555)
        user = os.geteuid()
        os.seteuid(user or 65534)  # nothing is read-only to root
        try:
            error, _ = try_save(target, source)
        finally:
            os.seteuid(user)
            os.chmod(name, 0o755)
        assert "Permission denied" in error and error in shown()
        assert [path.read_text() for path in Path(name).iterdir()] == ["old"]
