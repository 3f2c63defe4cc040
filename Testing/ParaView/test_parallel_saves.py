"""Ranks write their own parts of a file, which is the one that a single process saves."""
import json
import re
from pathlib import Path

import gmsh_models as models
import h5py
import numpy as np
import pytest
from helpers import DATA, Comparison, read, run, save
from random_meshes import Mesh, block, prisms, wild
from saving_on_ranks import do
from test_parallel import mpiexec

RANKS = 3
TARGETS = {"msh": ("a.msh", {"Binary": 1}), "h5m": ("a.h5m", {}), "mixd": ("a.minf", {}),
           "mir": ("a.mir", {})}


def job(source, target, reader=None, **writer):
    name, properties = TARGETS.get(target, (target, {}))
    return {"source": source, "target": name, "reader": reader or {},
            "writer": {**properties, **writer}}


IN_PARTS = {
    **{f"{source} as {target}": job(source, target) for target in TARGETS for source in (
        "block.msh", "block.h5m", "block.minf", "block.mir", "block.jmsh", "scattered.msh",
        "rooms.msh", "parted.msh", "cylinder.minf")},
    **{f"blocks as {target}": job("rooms.msh", target, {"OutputType": "Blocks"})
       for target in TARGETS},
    **{f"one group as {target}": job("block.msh", target, {"Groups": ["steel"]})
       for target in TARGETS},
    **{f"regrouped as {target}": job("block.h5m", target, GroupArray="zone") for target in TARGETS},
    **{f"a file for each step as {target}": job("cylinder.minf", target, WriteTimeSteps=1)
       for target in TARGETS},
    **{f"mixed as {target}": job("mixed.h5m", target) for target in ("msh", "h5m")},
    **{f"all steps as {target}": job("cylinder.minf", target, WriteAllTimeSteps=1)
       for target in ("msh", "mixd")},
    "compressed h5m": job("block.msh", "h5m", CompressionLevel=1),
    "plain mir": job("block.msh", "mir", CompressionLevel=0),
    "neighbours": job("scattered.msh", "mixd", NeighborCodes=1),
    "space-time": job("cylinder.minf", "mixd", SpaceTime=1, WriteAllTimeSteps=1)}
# These may be gathered on rank 0.
OTHERS = {
    **{f"{source} as {target}": job(source, target) for target in TARGETS for source in (
        "one.msh", "prisms.h5m", "wild.msh", "reactor.h5m", "curved.msh", "bracket.msh",
        "truss.mir", "shapes.jmsh", "apart.h5m")},
    "mixed as mixd": job("mixed.h5m", "mixd"), "mixed as mir": job("mixed.h5m", "mir"),
    "text": job("block.h5m", "a.msh"), "jmesh": job("block.h5m", "a.jmsh"),
    "steps of bracket": job("bracket.msh", "msh", WriteAllTimeSteps=1),
    "model": job("rooms.msh", "h5m", Model="DAGMC")}
WITHOUT_IDS = {f"wavelet as {target}": job("", target) for target in TARGETS}
FAILING = {
    **{f"{target} on rank {rank}": {**job("block.msh", target), "full disk": rank}
       for target in TARGETS for rank in range(RANKS)},
    "strict": job("block.msh", "mixd", Strict=1)}


def make_sources(folder):
    mesh = block(size=(12, 8, 8))
    mesh.cell_data["zone"] = np.arange(len(mesh.cells), dtype="i4") // 1000
    for suffix in (".msh", ".h5m", ".minf", ".mir", ".jmsh"):
        save(folder / f"block{suffix}", mesh.source())
    for name, other in {
            "scattered.msh": mesh.renumbered(), "wild.msh": wild(5), "prisms.h5m": prisms(),
            "mixed.h5m": block(kinds=(12, 13), size=(12, 12, 12)), "apart.h5m": block().unshared(),
            "one.msh": Mesh(np.r_[np.zeros((1, 3)), np.eye(3)], [(10, range(4))])}.items():
        save(folder / name, other.source())
    with models.session() as model:
        models.two_rooms(0.12)
        models.write(folder / "rooms.msh", binary=1)
        model.mesh.partition(4)
        models.write(folder / "parted.msh", binary=1)
    with models.session() as model:
        models.two_rooms(0.4)
        model.mesh.setOrder(2)
        models.write(folder / "curved.msh")


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """Gives a job, the folder in which the ranks have done it, and their record."""
    top, jobs = tmp_path_factory.mktemp("ranks"), {}
    make_sources(top)
    for name, given in {**IN_PARTS, **OTHERS, **WITHOUT_IDS, **FAILING}.items():
        source = given["source"]
        jobs[name] = {**given, "source": source and str(
            (top if (top / source).exists() else DATA) / source)}
        (top / name).mkdir()
        if name in FAILING:
            (top / name / given["target"]).write_text("old")
    (top / "jobs.json").write_text(json.dumps(jobs))
    run(*mpiexec(RANKS), "pvbatch", "--symmetric", Path(__file__).with_name("saving_on_ranks.py"),
        top)
    records = json.loads((top / "records.json").read_text())
    return lambda name: (jobs[name], top / name, records[name])


def contents(path):
    """The bytes of a file, or of all that HDF5 has stored in it but the date."""
    if not h5py.is_hdf5(path):
        return path.read_bytes()
    found = {}

    def plain(values):
        values = np.asarray(values)
        return values.shape, values.dtype, repr(values.tolist())

    def note(name, item):
        found[name] = [{key: plain(value) for key, value in item.attrs.items()},
                       isinstance(item, h5py.Dataset) and (plain(item[()]), item.compression)]

    with h5py.File(path) as file:
        note("/", file)
        file.visititems(note)
    found.pop("tstt/history", None) or found["metadata"][0].pop("created_at")
    return found


def losses(record):
    return sorted(re.split("; |changes: ", record["warnings"]))


def is_shared_out(record):
    """A small table of MIR is one chunk, which one rank writes."""
    return sum(record["written"][1:]) > 0.1 * sum(record["written"])


@pytest.mark.parametrize("name", [*IN_PARTS, *OTHERS])
def test_equals_the_serial_save(saved, name, tmp_path):
    given, folder, record = saved(name)
    serial = do(given, tmp_path)
    assert (record["error"], losses(record)) == ("", losses(serial))
    files = sorted(path.name for path in tmp_path.iterdir())
    assert sorted(path.name for path in folder.iterdir()) == files != []
    assert [file for file in files if contents(folder / file) != contents(tmp_path / file)] == []
    assert name in OTHERS or is_shared_out(record)


@pytest.mark.parametrize("name", WITHOUT_IDS)
def test_pieces_without_ids_are_joined(saved, name, tmp_path):
    given, folder, record = saved(name)
    do(given, tmp_path)
    ours, serial = (read(place / given["target"]) for place in (folder, tmp_path))
    assert len(ours.points) == len(serial.points) == 30 * 20 * 20
    assert Comparison(ours.source, serial.source).found == {}
    assert is_shared_out(record)


@pytest.mark.parametrize("name", FAILING)
def test_failure_on_any_rank_leaves_the_old_file(saved, name):
    given, folder, record = saved(name)
    assert ("Strict" if name == "strict" else "File too large") in record["error"]
    assert not given.get("full disk") or f"on rank {given['full disk']}" in record["error"]
    assert {path.name: path.read_text() for path in folder.iterdir()} == {given["target"]: "old"}
