"""A piece is the part of the whole mesh that its ids say, and holds no more than it needs."""
import os
from pathlib import Path

import gmsh_models as models
import h5py
import numpy as np
import pytest
from helpers import DATA, EXAMPLES, READERS, ROOT, Grid, open_file, produce, save
from paraview import simple
from random_meshes import block, prisms, wild


def piece_of(reader, time, piece, count, ghosts):
    algorithm = reader.GetClientSideObject()
    algorithm.UpdateTimeStep(time, piece, count, ghosts)
    output = algorithm.GetOutputDataObject(0)
    copy = output.NewInstance()
    copy.ShallowCopy(output)
    grid = Grid(produce(copy))
    simple.Delete(grid.source)
    return grid


def same(values, others):
    return values == others if isinstance(values, list) else (
        values.dtype == others.dtype and np.array_equal(values, others, equal_nan=True))


def check_values(part, whole, points, cells):
    assert same(part.points, whole.points[points])
    assert [list(points[nodes]) for nodes in part.cells] == [list(whole.cells[i]) for i in cells]
    for own, other, ids in [(part.point_data, whole.point_data, points),
                            (part.cell_data, whole.cell_data, cells)]:
        # Each piece numbers its own overlaps.
        for name in other.keys() - {"GroupSet", "PointGroupSet", "GroupSource", "vtkGhostType"}:
            values = other[name]
            assert same(own[name], [values[i] for i in ids] if isinstance(values, list)
                        else values[ids]), name
    assert same(part.field_data.get("GroupInfo", []), whole.field_data.get("GroupInfo", []))
    members = whole.groups
    for (name, own), info in zip(part.groups.items(), part.field_data.get("GroupInfo", [])):
        ids = points if info[2] else cells
        assert set(ids[own]) == set(members[name]) & set(ids), name


def check_pieces(path, count=3, **properties):
    reader = open_file(path, **properties)
    time = (list(np.atleast_1d(reader.TimestepValues)) or [0])[-1]
    whole = Grid(reader, time)
    is_real = whole.cell_data.get("vtkGhostType", np.zeros(len(whole.cells))) == 0
    used = set(np.concatenate(whole.cells)) if whole.cells else set()
    dealt, loose = [], []
    for piece in range(count):
        part = piece_of(reader, time, piece, count, 1)
        if not part.cells:
            continue
        points, cells = part.point_data["GlobalPointIds"], part.cell_data["GlobalCellIds"]
        check_values(part, whole, points, cells)
        own = cells[part.cell_data["vtkGhostType"] == 0]
        touched = {point for cell in own for point in whole.cells[cell]}
        assert set(cells) == {cell for cell, nodes in enumerate(whole.cells)
                              if is_real[cell] and not touched.isdisjoint(nodes)}
        assert set(points[part.point_data["vtkGhostType"] == 0]) & used == touched
        dealt += list(own)
        loose += set(points) - set(points[np.concatenate(part.cells)])
    assert sorted(dealt) == list(np.flatnonzero(is_real))
    assert not whole.cells or sorted(loose) == sorted(set(range(len(whole.points))) - used)


@pytest.mark.parametrize("name, properties", [
    *((f"a{suffix}", {}) for suffix in READERS), ("a.msh", {"Binary": 1}),
    ("a.msh", {"FormatVersion": "2.2"}), ("a.msh", {"FormatVersion": "2.2", "Binary": 1}),
    ("a.h5m", {"CompressionLevel": 1})])
@pytest.mark.parametrize("make", [lambda: block(size=(9, 3, 3)), lambda: wild(3)],
                         ids=["ordered", "wild"])
def test_saved_meshes(tmp_path, make, name, properties):
    mesh = make()
    mesh.points = np.r_[mesh.points, [[9, 9, 9]]]
    mesh.point_data = {name: np.r_[values, values[:1]] for name, values in mesh.point_data.items()}
    save(tmp_path / name, mesh.source(), **properties)
    check_pieces(tmp_path / name)


def test_polyhedra(tmp_path):
    save(tmp_path / "a.h5m", prisms().source())
    check_pieces(tmp_path / "a.h5m")


@pytest.mark.parametrize("version, binary", [(4.1, 0), (4.1, 1), (2.2, 0), (2.2, 1)])
@pytest.mark.parametrize("split", [0, 1])
def test_partitions_of_gmsh(tmp_path, version, binary, split):
    with models.session(PartitionSplitMeshFiles=split) as model:
        models.two_rooms(0.35)
        model.mesh.partition(4)
        models.write(tmp_path / "a.msh", version, binary)
    check_pieces(tmp_path / ("a_1.msh" if split else "a.msh"))


def small_files():
    folders = [ROOT / "Testing/Cases", *map(Path, filter(None, [os.getenv("MESHBRIDGE_SAMPLES")]))]
    return [DATA / name for name in EXAMPLES] + sorted(
        path for folder in folders for path in folder.rglob("*")
        if (path.suffix in READERS or path.name == "minf") and path.stat().st_size < 300000)


@pytest.mark.parametrize("path", small_files(), ids=lambda path: f"{path.parent.name}/{path.name}")
def test_other_files(path):
    """The points of MIR without our numbering have hashes for ids."""
    whole = Grid(open_file(path))
    if path.suffix != ".mir":
        check_pieces(path, 2)
    else:
        parts = [piece_of(whole.source, 0, piece, 2, 0) for piece in (0, 1)]
        assert sum(len(part.cells) for part in parts) == len(whole.cells)


@pytest.mark.parametrize("name", ["bracket.msh", "cylinder.minf"])
def test_ticked_groups(name):
    group = open_file(DATA / name).Groups.Available[-1]
    reader = open_file(DATA / name, Groups=[group])
    time = reader.TimestepValues[1]
    whole, cells = Grid(open_file(DATA / name), time), []
    for piece in range(3):
        part = piece_of(reader, time, piece, 3, 1)
        if part.cells:
            ids = part.cell_data["GlobalCellIds"]
            check_values(part, whole, part.point_data["GlobalPointIds"], ids)
            cells += list(ids[part.cell_data["vtkGhostType"] == 0])
    assert sorted(cells) == whole.groups[group]


def test_piece_of_a_mir_file_with_a_moved_corner(tmp_path):
    save(tmp_path / "a.mir", block(size=(9, 3, 3)).source())
    with h5py.File(tmp_path / "a.mir", "a") as file:
        file["geometry/tetrahedrons"][40, 0] += 0.25
    whole = Grid(open_file(tmp_path / "a.mir"))
    assert "no longer where" in whole.warnings
    for piece in range(3):
        part = piece_of(whole.source, 0, piece, 3, 1)
        assert part.cells
        for cell, nodes in zip(part.cell_data["GlobalCellIds"], part.cells):
            assert np.array_equal(part.points[nodes], whole.points[whole.cells[cell]])


def test_ghosts_of_a_mir_file_without_numbers(tmp_path):
    mesh = block(size=(9, 3, 3))
    mesh.point_data = {}
    save(tmp_path / "a.mir", mesh.source())
    whole = Grid(open_file(tmp_path / "a.mir"))
    part = piece_of(whole.source, 0, 1, 3, 1)
    cells = part.cell_data["GlobalCellIds"]
    touched = {point for cell in cells[part.cell_data["vtkGhostType"] == 0]
               for point in whole.cells[cell]}
    assert sorted(cells) == [cell for cell, nodes in enumerate(whole.cells)
                             if not touched.isdisjoint(nodes)]
    assert len(part.points) == len({point for cell in cells for point in whole.cells[cell]})
    for cell, nodes in zip(cells, part.cells):
        assert np.array_equal(part.points[nodes], whole.points[whole.cells[cell]])
