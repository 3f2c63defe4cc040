import re
from datetime import datetime

import h5py
import numpy as np
import pytest
import tables
from paraview import simple

from h5m_models import write_bar
from helpers import DATA, Grid, open_file, read, save, try_save

VERTICES = {"lines": 2, "triangles": 3, "quads": 4, "hexagons": 6, "tetrahedrons": 4, "cuboids": 8}
METADATA = ["generator_name", "generator_version", "mir_version", "created_at"]


def random_geometry(rows=50):
    """Corners from a small lattice, so that many are equal."""
    random = np.random.default_rng(1)
    return {name: random.integers(0, 9, (rows, 3 * count)) / 8 for name, count in VERTICES.items()}


def write(path, geometry, dtype="f8", userblock=0, **storage):
    with h5py.File(path, "w", userblock_size=userblock) as file:
        for name, rows in geometry.items():
            file.create_dataset("geometry/" + name, data=rows, dtype=dtype, **storage)
        file.create_group("metadata").attrs.update(dict.fromkeys(METADATA, "h5py é"))
    return path


def corners(grid):
    return grid.points[np.concatenate(grid.cells)].ravel()


def flat(geometry):
    return np.concatenate([rows.ravel() for rows in geometry.values()])


@pytest.mark.parametrize("storage", [
    {}, {"userblock": 1024}, {"dtype": ">f8"}, {"dtype": "f4"}, {"chunks": (7, 4)},
    {"chunks": (16, 1), "compression": "gzip"},
    {"chunks": (9, 6), "compression": "gzip", "shuffle": True, "fletcher32": True},
    {"dtype": "f4", "compression": "gzip", "shuffle": True},
    {"dtype": ">f4", "chunks": (7, 5), "shuffle": True, "fletcher32": True},
    {"dtype": ">f8", "compression": "gzip"}, {"compression": "szip"}])
def test_all_primitives_however_they_are_stored(tmp_path, storage):
    geometry = random_geometry()
    path = write(tmp_path / "a.MIR", geometry, **storage)
    merged, apart = read(path), read(path, MergePoints=0)
    assert merged.types[::50].tolist() == [3, 5, 9, 7, 10, 12]
    assert np.array_equal(corners(merged), flat(geometry))
    assert np.array_equal(apart.points.ravel(), flat(geometry))
    assert np.array_equal(corners(apart), flat(geometry))
    assert len(merged.points) == len(np.unique(apart.points, axis=0)) < len(apart.points)
    assert merged.points.dtype == ("f4" if "f4" in storage.get("dtype", "") else "f8")
    assert merged.field_data["created_at"] == ["h5py é"] and merged.warnings == ""


def test_a_large_file_that_pytables_wrote(tmp_path):
    rows = np.random.default_rng(2).integers(0, 40, (100_000, 12)).astype(float)
    filters = tables.Filters(complib="zlib", complevel=1, shuffle=True, fletcher32=True)
    with tables.open_file(tmp_path / "a.mir", "w", filters=filters) as file:
        for name, count in VERTICES.items():
            file.create_earray("/geometry", name, tables.Float64Atom(), (0, 3 * count),
                               createparents=True)._v_attrs.num_vertices = count
        file.root.geometry.quads.append(rows)
        attributes = file.create_group("/", "metadata")._v_attrs
        attributes.generator_name, attributes.generator_version = "généré", ""
        attributes._x_scale = 2.5
    grid = read(tmp_path / "a.mir")
    assert np.array_equal(corners(grid), rows.ravel())
    assert len(grid.points) == len(np.unique(rows.reshape(-1, 3) @ [1, 40, 1600]))
    assert [list(grid.field_data[name]) for name in [*METADATA[:2], "_x_scale"]] == [
        ["généré"], [""], [2.5]]
    assert "CLASS" not in grid.field_data


def test_the_published_example(samples):
    path = samples / "mir" / "random-data.mir"
    grid = read(path)
    with h5py.File(path) as file:
        assert np.array_equal(corners(grid), flat({n: file["geometry"][n][:] for n in VERTICES}))
    assert [grid.field_data[name][0] for name in METADATA] == [
        "create-mir.py", "1.0", "0.1", "2017-09-04T21:40:45+02:00"]


def test_only_exactly_equal_points_merge(tmp_path):
    rows = [[0, 0, 0, 1, 0, 0], [-0.0, 0, 0, np.nextafter(1, 2), 0, 0], [np.nan, 0, 0] * 2]
    grid = read(write(tmp_path / "a.mir", {"lines": rows}))
    assert np.concatenate(grid.cells).tolist() == [0, 1, 0, 2, 3, 4]


def test_missing_parts_are_tolerated(tmp_path):
    with h5py.File(tmp_path / "a.mir", "w") as file:
        file["geometry/quads"] = h5py.Empty("f8")
        file["geometry/pyramids"] = np.ones((1, 15))
        lines = file.create_dataset("geometry/lines", (4, 6), "i2", chunks=(2, 6), fillvalue=7)
        lines[0] = range(6)
        lines.attrs["num_vertices"] = 3
    grid = read(tmp_path / "a.mir")
    assert corners(grid).tolist() == [0, 1, 2, 3, 4, 5] + [7] * 18
    assert "num_vertices is 3, but the columns make it 2" in grid.warnings
    assert '"pyramids" is no primitive of MIR' in grid.warnings


def flip_a_bit(file):
    data = file["geometry/lines"].id
    mask, chunk = data.read_direct_chunk((0, 0))
    data.write_direct_chunk((0, 0), bytes([chunk[0] ^ 1]) + chunk[1:], mask)


def add_short_chunk(file):
    data = file.create_dataset("geometry/quads", (2, 12), ">f8", chunks=(2, 12), shuffle=True)
    data.id.write_direct_chunk((0, 0), bytes(40))


@pytest.mark.parametrize("change, message", [
    (add_short_chunk, "/geometry/quads: the chunk at row 0 is damaged: it has the wrong size"),
    (lambda f: f.move("geometry", "shapes"), "has no layer /geometry"),
    (lambda f: f.create_dataset("geometry/quads", (2, 9), "f8"),
     "/geometry/quads: the rows have 9 values, but quads need 12"),
    (lambda f: f.create_dataset("geometry/quads", (2, 12), "S3"), "the values must be numbers"),
    (lambda f: f.create_dataset("geometry/quads", (2**50, 12), "f8", chunks=(1, 12)),
     "more than a file of"),
    (lambda f: f.create_group("geometry/quads"), "/geometry/quads: this must be a dataset"),
    (flip_a_bit, "/geometry/lines: the chunk at row 0 is damaged: its checksum is wrong")])
def test_a_fault_is_named(tmp_path, change, message):
    with h5py.File(write(tmp_path / "a.mir", {"lines": np.ones((9, 6))}, fletcher32=True),
                   "r+") as file:
        change(file)
    grid = Grid(simple.MIRReader(FileName=[str(tmp_path / "a.mir")]))
    assert message in grid.error and len(grid.points) == 0


def test_what_is_written_follows_the_specification(tmp_path):
    save(tmp_path / "a.mir", open_file(write_bar(tmp_path / "a.h5m")))
    with h5py.File(tmp_path / "a.mir") as file:
        for name, count in VERTICES.items():
            data = file["geometry"][name]
            assert data.shape == ({"quads": 2, "cuboids": 6}.get(name, 0), 3 * count)
            assert data.id.get_type() == h5py.h5t.IEEE_F64LE
            assert (data.compression, data.compression_opts) == ("gzip", 1)
            assert data.shuffle and data.fletcher32
            assert dict(data.attrs) == {"num_vertices": count, "num_coordinates": 3 * count}
            assert all(data.attrs.get_id(key).get_type() == h5py.h5t.STD_I32LE
                       for key in data.attrs)
        metadata = file["metadata"].attrs
        assert sorted(metadata) == sorted(METADATA)
        assert all(metadata.get_id(key).get_type().get_cset() == h5py.h5t.CSET_UTF8
                   for key in metadata)
        others = []
        file.visititems(lambda name, item: others.extend([name.split("/")[-1], *item.attrs])
                        if name.split("/")[0] not in ["geometry", "metadata"] else None)
        assert others and all(re.fullmatch("_x_[a-z][a-z0-9]*(_[a-z0-9]+)*", n) for n in others)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("level", [0, 1, 9])
def test_pytables_reads_what_is_written(tmp_path, level):
    geometry = random_geometry(1000)
    geometry["lines"][:] = 0
    source = simple.Elevation(open_file(write(tmp_path / "a.mir", geometry)))
    assert save(tmp_path / "a.mir", source, CompressionLevel=level) == ""
    with tables.open_file(tmp_path / "a.mir") as file:
        for name, rows in geometry.items():
            assert np.array_equal(file.root.geometry[name][:], rows)
        quads = file.root.geometry.quads
        assert np.array_equal(quads[:5, -3:], geometry["quads"][:5, -3:])
        assert quads._v_attrs.num_vertices == 4
        metadata = file.root.metadata._v_attrs
        assert (metadata.generator_name, metadata.mir_version) == ("MeshBridge", "0.1")
        assert datetime.fromisoformat(metadata.created_at).tzinfo is not None
        assert all(len(leaf.read()) > 0 for leaf in file.walk_nodes(classname="Leaf"))


def test_other_cells_are_split_and_reported(tmp_path):
    wedges = simple.UnstructuredCellTypes(CellType="Wedge", BlocksDimensions=[2, 1, 1])
    error, _ = try_save(tmp_path / "a.mir", wedges, Strict=1)
    assert "wedge cells split into tetrahedron cells: 4" in error
    save(tmp_path / "a.mir", wedges)
    with h5py.File(tmp_path / "a.mir") as file:
        tets = file["geometry/tetrahedrons"][:].reshape(-1, 4, 3)
    volumes = np.linalg.det(tets[:, 1:] - tets[:, :1]) / 6
    assert volumes.min() > 0 and volumes.sum() == pytest.approx(2)


def test_fields_and_groups_come_back(tmp_path):
    before = read(write_bar(tmp_path / "a.h5m", partitions=True))
    save(tmp_path / "a.mir", before.source)
    for merge in [1, 0]:
        after = read(tmp_path / "a.mir", MergePoints=merge)
        order = [6, 7, 0, 1, 2, 3, 4, 5]
        assert np.array_equal(after.cell_data["order"], before.cell_data["order"][order])
        assert np.array_equal(after.point_data["x"], after.points[:, 0])
        assert after.groups["left"] == [2, 3, 4] and after.groups["Set 1"] == [2, 3]
        assert set(after.points[after.groups["DIRICHLET_SET 4"], 0]) == {0, 6}
    assert list(after.source.CellArrays.Available) == ["order"]
    assert len(read(tmp_path / "a.mir", Groups=["left"]).cells) == 3


def test_geometry_that_another_program_changed_beats_the_extensions(tmp_path):
    save(tmp_path / "a.mir", open_file(write_bar(tmp_path / "a.h5m")))
    with h5py.File(tmp_path / "a.mir", "r+") as file:
        file["geometry/cuboids"][5, 3] = 9
    grid = read(tmp_path / "a.mir")
    assert grid.points[grid.cells[7][1], 0] == 9 and grid.points[grid.cells[1], 0].max() == 6
    assert "1 corners are no longer where their saved points are" in grid.warnings
    with h5py.File(tmp_path / "a.mir", "r+") as file:
        file["geometry/lines"].resize(1, axis=0)
    grid = read(tmp_path / "a.mir")
    assert len(grid.cells) == 9 and "order" not in grid.cell_data
    assert 'the field "order" no longer fits the geometry' in grid.warnings


def test_the_example_has_groups_and_fields():
    grid = read(DATA / "truss.mir")
    assert all(grid.groups.values()) and len(grid.groups) >= 4 and grid.warnings == ""
    assert np.ptp(grid.cell_data["AxialForce"]) > 0 > grid.point_data["Displacement"][:, 2].min()


def test_extensions_of_other_programs_are_reported_on_saving(tmp_path):
    path = write(tmp_path / "a.mir", random_geometry())
    with h5py.File(path, "a") as file:
        file["_x_results/T"] = file["geometry/_x_wedges"] = [1.0]
    grid = read(path)
    assert grid.warnings == ""
    assert '2 ("_x_results", "geometry/_x_wedges")' in save(tmp_path / "b.mir", grid.source)
    assert "other programs' extensions" in save(tmp_path / "b.h5m", grid.source)
