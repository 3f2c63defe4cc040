"""MIXD sets as solvers leave them: in series, from Fortran, with xns.in, and in 4D."""
import itertools
import shutil

import mixd_files as files
import numpy as np
import pytest
from helpers import ROOT, Grid, open_file, read
from paraview import simple
from pieces import cells_of_pieces

CASES = ROOT / "Testing/Cases/mixd"
NODES, ELEMENTS, CODES = files.box("tri")


def steps_of(reader):
    reader.UpdatePipelineInformation()
    return [Grid(reader, time) for time in np.atleast_1d(reader.TimestepValues[:])]


@pytest.mark.parametrize("name, times, widths, last", [
    ("numbered/minf", [0, 1], [2, 3], [10, 11, 12, 13, 14]),
    ("runs/minf", [0, 1, 2], [1, 2, 3], [0, 3, 6, 9, 12]),
    ("space/minf.space", [], [1], [0, 1, 2, 3, 4]),
    ("solver-input/minf", [0, 0.25], [1, 1], np.arange(15, 30).reshape(5, 3)),
    ("solver-input/xns.in", [0, 0.25], [1, 1], np.arange(15, 30).reshape(5, 3)),
    ("fortran/minf", [], [1], None), ("fortran/mien", [], [1], None),
    ("two-orders/minf", [], [1], None)])
def test_the_square(name, times, widths, last):
    reader = open_file(CASES / name)
    grids = steps_of(reader) or [Grid(reader)]
    assert list(reader.TimestepValues) == times
    assert [(len(grid.cells), grid.points.max()) for grid in grids] == [(4, w) for w in widths]
    assert np.array_equal(grids[-1].point_data.get("data"), last) and grids[-1].warnings == ""


@pytest.mark.parametrize("usual, other", [(">", "<"), ("<", ">")])
@pytest.mark.parametrize("odd", ["mien", "mxyz", "mrng", "mmat", "mprm", "data", "edata"])
def test_each_file_has_its_own_byte_order(tmp_path, odd, usual, other):
    rng = np.random.default_rng(0)
    parts = {"mmat": np.arange(18) % 3, "mprm": [*range(1, 19), 8, 10],
             "data": rng.normal(size=16) * 1e-9, "edata": rng.normal(size=18) * 1e5}
    nodes = NODES + rng.uniform(0, 0.1, NODES.shape)
    expected = read(files.write(tmp_path, nodes, ELEMENTS, CODES, **parts))
    for folder, order in [("mixed", usual), ("other", other)]:
        (tmp_path / folder).mkdir()
        files.write(tmp_path / folder, nodes, ELEMENTS, CODES, order=order, **parts)
    shutil.copy(tmp_path / "other" / odd, tmp_path / "mixed")
    grid = read(tmp_path / "mixed/minf")
    assert np.array_equal(grid.points, expected.points) and grid.warnings == ""
    for name, values in {**expected.point_data, **expected.cell_data}.items():
        assert np.array_equal({**grid.point_data, **grid.cell_data}[name], values)


def test_tiny_values_keep_the_order_of_their_set(tmp_path):
    data = np.random.default_rng(0).uniform(1, 2, 16) * 1e-200
    assert list(read(files.write(tmp_path, NODES, ELEMENTS, data=data)).point_data["data"]) == list(
        data)


@pytest.mark.parametrize("marker", [">i4", "<i4", ">i8", "<i8"])
@pytest.mark.parametrize("by_row", [False, True])
def test_fortran_markers(tmp_path, marker, by_row):
    data = np.arange(96.0).reshape(2, 16, 3)
    path = files.write(tmp_path, NODES, ELEMENTS, minf="ndf 3")
    for name, records, kind in [("mien", [ELEMENTS], "i4"), ("mxyz", [NODES], "f8"),
                                ("mrng", [CODES], "i4"), ("data", data, "f8")]:
        bodies = [part.astype(marker[0] + kind).tobytes() for record in records
                  for part in (record if by_row else [record])]
        marks = [np.array(len(body), marker).tobytes() for body in bodies]
        (tmp_path / name).write_bytes(b"".join(m + body + m for m, body in zip(marks, bodies)))
    grid = read(path, 1)
    assert np.array_equal(grid.cells[:18], ELEMENTS - 1) and len(grid.cells) == 30
    assert np.array_equal(grid.points[:, :2], NODES) and grid.warnings == ""
    assert np.array_equal(grid.point_data["data"], data[1])


def test_codes_that_look_like_markers_are_codes(tmp_path):
    grid = read(files.write(tmp_path, NODES, ELEMENTS, np.full((18, 3), 4), mmat=np.full(18, 4)))
    assert {name: len(cells) for name, cells in grid.groups.items()} == {
        "Material 4": 18, "RNG 4": 54}


@pytest.mark.parametrize("name", ["{}", "wing.{}"])
def test_series_without_data_or_a_plain_mesh(tmp_path, name):
    path = files.write(tmp_path, NODES, ELEMENTS, name=name, **{
        "xa.a.0009": [NODES, 2 * NODES], "ia.a.0009": [ELEMENTS] * 2,
        "xa.a.0010": [2 * NODES, 3 * NODES], "ia.a.0010": [ELEMENTS, ELEMENTS[::-1]]})
    for _ in ("with mxyz", "without"):
        grids = steps_of(open_file(path))
        assert [grid.points.max() for grid in grids] == [3, 6, 9]
        assert np.array_equal(grids[2].cells, ELEMENTS[::-1] - 1) and grids[2].warnings == ""
        (tmp_path / name.format("mxyz")).unlink(missing_ok=True)


def test_series_with_gaps_and_picked_files(tmp_path):
    path = files.write(tmp_path, NODES, ELEMENTS, minf="ndf 1", **{
        **{f"data.{step}": np.full(16, step) for step in (5, 10, 20, 100)},
        "mxyz.10": 2 * NODES, "mxyz.100": 3 * NODES})

    def seen(**properties):
        return [(grid.point_data["data"][0], grid.points.max())
                for grid in steps_of(open_file(path, **properties))]
    assert seen() == [(5, 3), (10, 6), (20, 6), (100, 9)]
    assert seen(DataFiles=[str(tmp_path / f"data.{step}") for step in (100, 10)]) == [
        (100, 9), (10, 6)]
    assert seen(MxyzFile=str(tmp_path / "mxyz")) == [(5, 3), (10, 3), (20, 3), (100, 3)]
    (tmp_path / "mxyz.100").write_bytes(bytes(24))
    assert len(seen()) == 3 and "mxyz.100: its 24 bytes are no multiple" in read(path).warnings


def test_lone_numbered_copy_is_no_series(tmp_path):
    assert read(files.write(tmp_path, NODES, ELEMENTS, **{"mxyz.1": 2 * NODES})).points.max() == 3


def test_spatial_mesh_shows_a_level_of_moving_results(tmp_path):
    both = np.r_[NODES, NODES]
    files.write(tmp_path, both, ELEMENTS, minf="ndf 1", **{
        "mxyz.space": NODES, "xa.0001": [both, np.r_[NODES, 2 * NODES]], "da.0001": np.arange(64)})
    (tmp_path / "minf.space").write_text("ne 18\nnn 16\n")
    for level, first, width in [("Lower", 32, 3), ("Upper", 48, 6)]:
        grid = read(tmp_path / "minf.space", 1, SpaceTimeLevel=level)
        assert (grid.point_data["data"][0], grid.points.max(), grid.warnings) == (first, width, "")


def test_solver_input_yields_to_minf_and_the_user(tmp_path):
    path = files.write(tmp_path, NODES, ELEMENTS, data=np.arange(96))
    other = files.write(tmp_path, NODES, ELEMENTS, minf="ndf 3", name="b.{}", data=np.arange(96))
    (tmp_path / "xns.in").write_text("title ndf 9\nsource minf # mesh\n#dt 7\nsource more.in\n"
                                     "source xns.in\nNDF 2\ndata on\n")
    (tmp_path / "more.in").write_text("dt 5.0D-1 ! seconds\n")
    assert (list(open_file(path).TimestepValues), read(path).warnings) == ([0, 0.5, 1], "")
    assert list(read(path, TimeStepSize=2, DegreesOfFreedom=3).source.TimestepValues) == [0, 2]
    assert list(open_file(other).TimestepValues) == [0, 1]
    (tmp_path / "more.in").write_text("\ndt soon\n")
    assert "more.in: line 2 is ignored: expected the size" in read(path).warnings


def test_solver_input_finds_a_mesh_in_another_folder(tmp_path):
    for folder in ("mesh", "run"):
        (tmp_path / folder).mkdir()
    files.write(tmp_path / "mesh", NODES, ELEMENTS, CODES)
    np.arange(32, dtype=">f8").tofile(tmp_path / "run/data.out")
    (tmp_path / "run/xns.in").write_text("source ../mesh/minf\nmien ../mesh/mien\nndf 2\n")
    grid = read(tmp_path / "run/xns.in")
    assert (len(grid.cells), grid.point_data["data"].shape, grid.warnings) == (30, (16, 2), "")


def test_element_data(tmp_path):
    edata = np.arange(108.0).reshape(2, 18, 3)
    path = files.write(tmp_path, NODES, ELEMENTS, CODES, "ndf 1", data=np.arange(32), edata=edata)
    parents = np.r_[:18, np.nonzero(CODES)[0]]
    guessed = read(path, 1)
    assert np.array_equal(guessed.cell_data["edata"], edata[1, parents])
    assert "assumed 3 degrees of freedom in 2 records; ElementDegrees" in guessed.warnings
    (tmp_path / "edata").rename(tmp_path / "stress")
    named = read(path, 1, ElementDataFiles=[str(tmp_path / "stress")], ElementFieldNames="q:2,p",
                 Dimensions=["2D"])
    assert np.array_equal(named.cell_data["p"], edata[1, :, 2])
    assert named.cell_data["q"].shape[1] == 3
    (tmp_path / "stress").rename(tmp_path / "data")
    taken = read(path, 1, DegreesOfFreedom=3)
    assert np.array_equal(taken.cell_data["data"], edata[1, parents])
    assert "taken for element data" in taken.warnings


@pytest.mark.parametrize("remarks, names", [
    ("# refinement level : 1\n", ["RNG 1", "RNG 2"]),
    ("# Reynolds number : 2\n# name of boundary file 1: b.txt\n", ["RNG 1", "RNG 2"]),
    ('# boundary 1: "inlet"\n# mesh type: tri\n# order : 1\n', ["inlet", "RNG 2"]),
    ("# order : 1\n# boundary name : referenced number.\n# in : 1\n# out : 2\n# level : 1\n",
     ["in", "out"]),
    ("# in : 1\n# out : 2\n\n# level : 2\n", ["in", "out"])])
def test_only_a_table_of_remarks_names_boundaries(tmp_path, remarks, names):
    assert list(read(files.write(tmp_path, NODES, ELEMENTS, CODES, remarks)).groups) == [
        *names, "RNG 3", "RNG 4"]


def growing_box(jitter=0):
    """A cube for times from 0 to 2 that grows in x, as pentatopes with codes for its six sides."""
    grid = np.array(list(itertools.product(range(3), repeat=4)))
    paths = [np.r_[[origin], origin + np.cumsum(np.eye(4, dtype=int)[list(order)], axis=0)]
             for origin in grid[(grid < 2).all(axis=1)]
             for order in itertools.permutations(range(4))]
    corners = np.array(paths)
    faces = corners[:, [[0, 1, 2, 3], [0, 1, 2, 4], [0, 1, 3, 4], [1, 2, 3, 4], [0, 2, 3, 4]]]
    codes = sum((2 * axis + side + 1) * (faces[..., axis] == 2 * side).all(axis=2)
                for axis in range(3) for side in (0, 1))
    nodes = grid.astype(float)
    nodes[:, 3] += (grid[:, 3] == 1) * np.random.default_rng(0).uniform(-jitter, jitter, 81)
    nodes[:, 0] += (grid[:, 0] == 2) * nodes[:, 3]
    return nodes, corners @ [27, 9, 3, 1] + 1, codes


@pytest.mark.parametrize("minf, jitter", [("nen 5\nnmd 4", 0), ("", 0.2), (None, 0)])
def test_4d_mesh_is_sliced_at_any_time(tmp_path, minf, jitter):
    nodes, elements, codes = growing_box(jitter)
    reader = open_file(files.write(tmp_path, nodes, elements, codes, minf,
                                   data=np.c_[nodes @ [1, 2, 3, 4], nodes[:, 3]],
                                   edata=np.full(len(elements), 7), mmat=np.ones(len(elements))))
    assert jitter or list(reader.TimestepValues) == [0, 1, 2]
    sizes = simple.CellSize(Input=reader)
    for time in (0, 0.3, 1, 1.75, 2):
        grid, measured = Grid(reader, time), Grid(sizes, time).cell_data
        solids, width = grid.types == 10, 2 + time
        assert measured["Volume"][solids].min() > 0
        assert measured["Volume"].sum() == pytest.approx(4 * width)
        assert np.allclose(grid.point_data["data"].T,
                           [grid.points @ [1, 2, 3] + 4 * time, np.full(len(grid.points), time)])
        assert set(grid.cell_data["edata"]) == {7} and len(grid.groups["Material 1"]) == sum(solids)
        # Each face is shared by two cells, so the triangles are all of the skin.
        faces = [sorted(face) for cell in grid.cells for face in itertools.combinations(cell, 3)]
        assert set(np.unique(faces, axis=0, return_counts=True)[1]) == {2}
        for code in range(1, 7):
            p = grid.points[[grid.cells[cell] for cell in grid.groups[f"RNG {code}"]]]
            axis, side = divmod(code - 1, 2)
            normal = np.cross(p[:, 1] - p[:, 0], p[:, 2] - p[:, 0]).sum(axis=0) / 2
            assert normal[axis] == pytest.approx((2 * side - 1) * (4 if axis == 0 else 2 * width))
    assert (grid.warnings == "") == (minf is not None)


def test_steps_of_a_4d_mesh_can_be_chosen(tmp_path):
    path = files.write(tmp_path, *growing_box())
    reader = read(path, StartTime=0.5, TimeStepSize=0.75).source
    assert list(reader.TimestepValues) == [0.5, 1.25, 2]
    assert "lasts from 0 to 2" in Grid(open_file(path, StartTime=3)).error


@pytest.mark.parametrize("time, mesh", [(1, (NODES, ELEMENTS, CODES)), (0.4, growing_box())])
def test_pieces_of_element_data_add_up(tmp_path, time, mesh):
    count = len(mesh[1])
    path = files.write(tmp_path, *mesh, edata=np.arange(count * (2 if time == 1 else 1)),
                       mprm=[*range(count, 0, -1), 5, count - 5])
    whole = read(path, time, ElementDegreesOfFreedom=1)
    assert cells_of_pieces(whole.source, time, "edata") == sorted(
        [value] for value in whole.cell_data["edata"])
