"""Under MPI, the pieces together are the serial mesh."""
import json
import os
import shutil
import socket
import subprocess
from pathlib import Path

import gmsh_models as models
import h5py
import numpy as np
import pytest
from helpers import (DATA, READERS, Comparison, Grid, arrays, child_environment, open_file, read,
                     run, save)
from paraview import simple
from random_meshes import Mesh, block

SCRIPT = Path(__file__).with_name("on_ranks.py")


def mpiexec(ranks):
    as_root = ["--allow-run-as-root"] * (os.geteuid() == 0)
    return ["mpiexec", "--oversubscribe", "--mca", "mpi_yield_when_idle", "1", "-n", str(ranks),
            *as_root]


@pytest.fixture
def folder(tmp_path):
    """A mesh and a single cell in each format, and a mesh that Gmsh has partitioned."""
    one = Mesh(np.r_[np.zeros((1, 3)), np.eye(3)], [(10, range(4))])
    for suffix in READERS:
        save(tmp_path / f"block{suffix}", block(size=(4, 3, 3)).source())
        save(tmp_path / f"one{suffix}", one.source())
    save(tmp_path / "binary.msh", block().source(), Binary=1)
    save(tmp_path / "old.msh", block().source(), FormatVersion="2.2")
    with h5py.File(shutil.copy(tmp_path / "block.mir", tmp_path / "bare.mir"), "a") as file:
        for layer in [name for name in file if name.startswith("_x_")]:
            del file[layer]
    with models.session() as model:
        models.two_rooms(0.35)
        model.mesh.partition(3)
        models.write(tmp_path / "parted.msh", binary=1)
    names = [path.name for path in tmp_path.iterdir() if path.suffix in READERS]
    (tmp_path / "names.json").write_text(json.dumps(names))
    for path in [*DATA.glob("cylinder.*"), DATA / "reactor.h5m"]:
        shutil.copy(path, tmp_path)
    return tmp_path


def check(folder, ranks):
    seen = json.loads((folder / "seen.json").read_text())
    assert "nowhere/a.msh" in seen.pop("error")
    assert seen.pop("legend") == list(read(DATA / "cylinder.minf").groups)
    section = simple.IntegrateVariables(Input=simple.FilledSlice(
        Input=read(DATA / "reactor.h5m").source, Origin=[0, 0, 9]))
    assert seen.pop("model") == [[1, 1], [0, 0], pytest.approx(Grid(section).cell_data["Area"][0])]
    assert len(seen) == 16
    for name, record in seen.items():
        serial, saved = read(folder / name), read(folder / f"saved-{name}")
        cells = record["cells"]
        assert (len(cells), sum(cells)) == (ranks, len(serial.cells)), name
        assert name.startswith("one") or min(cells) > 0.4 * sum(cells) / ranks, name
        assert record["has ids"], name
        assert record["equal"] == [[1, 1], [0, 0]], name
        assert Comparison(saved.source, serial.source).found == {}, name
        assert len(saved.points) == len(serial.points), name
        blocks = read(folder / f"blocks-{name}")
        assert np.array_equal(blocks.points, saved.points) and blocks.groups == saved.groups, name
        skin = simple.ExtractSurface(Input=read(folder / name, Dimensions=["3D"]).source)
        area = Grid(simple.IntegrateVariables(Input=skin)).cell_data["Area"][0]
        assert record["area"] == pytest.approx(area), name
    if ranks == 3:
        partitions = read(folder / "parted.msh").cell_data["Partition"]
        assert seen["parted.msh"]["cells"] == list(np.bincount(partitions)[1:])
    run("meshbridge", "diff", folder / "steps.msh", DATA / "cylinder.minf")
    wavelet = read(folder / "wavelet.h5m")
    assert (len(wavelet.points), len(wavelet.cells)) == (216, 125)


@pytest.mark.parametrize("ranks", [2, 3])
def test_pvbatch(folder, ranks):
    result = run(*mpiexec(ranks), "pvbatch", SCRIPT, folder)
    assert result.stderr.count("ERR|") == 1, result.stderr
    check(folder, ranks)


def test_client_of_pvserver(folder):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen(mpiexec(2) + ["pvserver", f"--server-port={port}"],
                          env=child_environment(),
                          stdout=subprocess.DEVNULL) as server:
        try:
            run("pvpython", SCRIPT, folder, port)
        finally:
            server.terminate()
    check(folder, 2)


def test_ranks_share_out_the_cores(tmp_path):
    save(tmp_path / "a.msh", simple.Wavelet(WholeExtent=[0, 40] * 3))
    script = tmp_path / "threads.py"
    script.write_text(f"""
import os
from paraview.simple import *
before = len(os.listdir("/proc/self/task"))
MSHReader(FileName={str(tmp_path / "a.msh")!r}).UpdatePipeline()
print("threads", len(os.listdir("/proc/self/task")) - before + 1)
""")
    cores = os.cpu_count()
    ranks = min(cores, 4)
    output = run(*mpiexec(ranks), "--bind-to", "none", "pvbatch", "--symmetric",
                 script).stdout.split()
    threads = [int(word) for word in output if word.isdigit()]
    assert len(threads) == ranks and sum(threads) <= cores


@pytest.mark.parametrize("example", ["bracket.msh", "cylinder.minf"])
def test_time_steps_of_a_piece(example):
    whole = open_file(DATA / example)
    time = whole.TimestepValues[2]
    reader = open_file(DATA / example).GetClientSideObject()
    reader.UpdateTimeStep(time, 1, 3, 0)
    piece = arrays(reader.GetOutputDataObject(0).GetPointData())
    for name, values in Grid(whole, time).point_data.items():
        assert np.array_equal(piece[name], values[piece["GlobalPointIds"]])
