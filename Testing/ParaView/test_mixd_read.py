"""MIXD sets that NumPy wrote, and the public samples."""
import mixd_files as files
import numpy as np
import pytest
from helpers import Grid, misplacement, open_file, read
from paraview import simple

KINDS = {"tri": (5, 3), "quad": (9, 3), "tet": (10, 5), "hex": (12, 9), "tri6": (22, 21),
         "tet10": (24, 22)}


def error_of(path, **properties):
    grid = Grid(simple.MIXDReader(FileName=str(path), **properties))
    assert len(grid.points) == 0
    return grid.error


def test_example_has_its_eleven_boundary_edges(tmp_path):
    grid = read(files.write(tmp_path, files.EXAMPLE_NODES, files.EXAMPLE_ELEMENTS,
                            files.EXAMPLE_CODES))
    assert list(grid.types) == [5] * 15 + [3] * 11
    assert not grid.cell_data["RNG"][:15].any()
    assert {name: {tuple(grid.cells[cell] + 1) for cell in cells}
            for name, cells in grid.groups.items()} == {
        "RNG 1": {(1, 2), (2, 3), (3, 4)}, "RNG 2": {(4, 9), (9, 14)},
        "RNG 3": {(14, 13), (13, 12), (12, 11), (11, 10)}, "RNG 4": {(10, 5), (5, 1)}}
    assert list(grid.cell_data["RNG"][15:]) == [1, 1, 1, 2, 2, 3, 3, 3, 3, 4, 4]


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("given", ["minf and mrng", "minf", "mrng", "nothing"])
@pytest.mark.parametrize("kind", KINDS)
def test_kind_and_byte_order_are_inferred(tmp_path, kind, given, order):
    nodes, elements, codes = files.box(kind)
    grid = read(files.write(tmp_path, nodes, elements, codes if "mrng" in given else None,
                            "" if "minf" in given else None, order=order))
    count = len(elements)
    assert set(grid.types[:count]) == {KINDS[kind][0]}
    assert np.array_equal(grid.cells[:count], elements - 1)
    assert np.array_equal(grid.points[:, :nodes.shape[1]], nodes)
    assert misplacement(grid) == 0
    assert ("assumed" in grid.warnings) == ("minf" not in given)
    assert len(grid.cells) - count == ("mrng" in given) * (codes > 0).sum()
    for cell, kind_of_face, code in list(zip(grid.cells, grid.types,
                                             grid.cell_data["RNG"]))[count:]:
        axis, side = divmod(code - 1, 2)
        p = grid.points[cell]
        normal = np.cross(p[1] - p[0], p[2] - p[0] if nodes.shape[1] == 3 else [0, 0, 1])
        assert kind_of_face == KINDS[kind][1] and (p[:, axis] == 3 * side).all()
        assert np.sign(normal[axis]) == 2 * side - 1


@pytest.mark.parametrize("kind", ["tri", "quad", "tri6"])
@pytest.mark.parametrize("n", [1, 40])
def test_surfaces_in_3d(tmp_path, kind, n):
    nodes, elements, _ = files.box(kind, n)
    bent = np.c_[nodes, np.sin(nodes[:, 0])]
    shuffled = np.random.default_rng(1).permutation(elements)
    grid = read(files.write(tmp_path, bent, shuffled))
    assert set(grid.types) == {KINDS[kind][0]} and np.array_equal(grid.points, bent)


def test_shuffled_tetrahedra_are_not_taken_for_quads(tmp_path):
    nodes, elements, _ = files.box("tet", 16)
    grid = read(files.write(tmp_path, nodes, np.random.default_rng(1).permutation(elements)))
    assert (set(grid.types), grid.warnings) == ({10}, "")


def test_overrides_and_comments_decide(tmp_path):
    path = files.write(tmp_path, *files.box("tet")[:2])
    assert set(read(path, ElementType="Quadrilateral").types) == {9}
    assert "uses node" in error_of(path, ByteOrder="LittleEndian")
    assert "nodes x 2 coordinates" in error_of(path, SpaceDimensions=2)
    path = files.write(tmp_path, *files.box("tet")[:2], minf="# mesh type: quad")
    assert set(read(path).types) == {9}


@pytest.mark.parametrize("name", ["{}", "{}.fine", "wing.{}", "nefem_{}", "a b/é.{}"])
@pytest.mark.parametrize("opened", ["minf", "mien"])
def test_siblings_are_found(tmp_path, name, opened):
    (tmp_path / "a b").mkdir()
    files.write(tmp_path, *files.box("quad", 2))
    nodes, elements, codes = files.box("tri")
    files.write(tmp_path, nodes, elements, codes, name=name, data=nodes[:, 0])
    grid = read(tmp_path / name.format(opened))
    assert len(grid.cells) == 18 + 12 and np.array_equal(grid.point_data["data"], nodes[:, 0])


def test_upper_case_names(tmp_path):
    files.write(tmp_path, *files.box("tri"), name="wing.{}")
    for path in list(tmp_path.iterdir()):
        path.rename(path.with_name(path.name.upper()))
    assert len(read(tmp_path / "WING.MINF").cells) == 30


def test_paths_in_minf_and_in_the_panel(tmp_path):
    (tmp_path / "sub").mkdir()
    nodes, elements, codes = files.box("tri")
    files.write(tmp_path, nodes, elements, codes, name="sub/{}.bin", minf=None)
    (tmp_path / "sub/mxyz.bin").rename(tmp_path / "coordinates")
    (tmp_path / "minf").write_text("NE 18\nnnsh 0\nNN 16\nsome free text\nmien sub/mien.bin\n"
                                   "mxyz /another/machine/coordinates\n# inlet : 1\n"
                                   "# Name of boundary <2> : far field\n")
    assert len(read(tmp_path / "minf").cells) == 18
    picked = read(tmp_path / "minf", MrngFile=str(tmp_path / "sub/mrng.bin"))
    assert {name: len(cells) for name, cells in picked.groups.items()} == {
        "inlet": 3, "far field": 3, "RNG 3": 3, "RNG 4": 3}


def test_file_sizes_beat_minf(tmp_path):
    assert set(read(files.write(tmp_path, *files.box("tri"), minf="nen 8\nnsd 3")).types) == {5, 3}


@pytest.mark.parametrize("kind, cut, message", [
    ("mien", 4,
     "mien: its 212 bytes are no multiple of 18 elements x 3, 4, 6, 8 or 10 nodes x 4 bytes"),
    ("mxyz", 8, "mxyz: its 248 bytes are no multiple of 16 nodes x 2 or 3 coordinates x 8 bytes"),
    ("mrng", 4, "mrng: it has 212 bytes, but 18 elements x 3 faces x 4 bytes are 216"),
    ("mmat", 4, "mmat: it has 68 bytes, but 18 elements x 4 bytes are 72")])
def test_contradiction_shows_the_arithmetic(tmp_path, kind, cut, message):
    path = files.write(tmp_path, *files.box("tri"), mmat=np.ones(18))
    (tmp_path / kind).write_bytes((tmp_path / kind).read_bytes()[:-cut])
    assert error_of(path).endswith(message)


def test_node_out_of_range(tmp_path):
    nodes, elements, _ = files.box("tri")
    elements[4, 1] = 17
    assert error_of(files.write(tmp_path, nodes, elements)).endswith(
        "mien, byte 52: element 5 uses node 17, but nodes are numbered from 1 to 16")


def test_materials_and_partitions(tmp_path):
    nodes, elements, codes = files.box("quad", 2)
    grid = read(files.write(tmp_path, nodes, elements, codes, mmat=[7, 7, 2, 0],
                            **{"mprm.00002": [4, 1, 3, 2, 3, 1]}))
    assert list(grid.cell_data["Material"][:4]) == [7, 7, 2, 0]
    assert list(grid.cell_data["Partition"][:4]) == [1, 0, 0, 0]
    assert (grid.groups["Material 7"], grid.groups["Material 2"]) == ([0, 1], [2])


def test_sample_partitions_cut_few_edges(samples):
    grid = read(samples / "mixd/tri_microchannel/minf", Dimensions=["2D"])
    sides = {}
    for cell, part in zip(grid.cells, grid.cell_data["Partition"]):
        for edge in files.FACES["tri"]:
            sides.setdefault(frozenset(cell[list(edge)]), set()).add(part)
    assert sum(len(parts) > 1 for parts in sides.values()) == 56
    assert grid.point_data["data"].max() == pytest.approx(348)


@pytest.fixture
def flow(tmp_path):
    nodes, elements, codes = files.box("tri")
    data = np.array([np.c_[np.full(16, 1.0 + step), np.zeros(16), nodes[:, 1] * step]
                     for step in range(4)])
    return files.write(tmp_path, nodes, elements, codes, data=data), data


def test_degrees_of_freedom(flow):
    path, data = flow
    guessed = read(path, 2)
    assert np.array_equal(guessed.point_data["data"], data[2])
    assert "assumed 3 degrees of freedom in 4 records; DegreesOfFreedom" in guessed.warnings
    told = Grid(simple.MIXDReader(FileName=str(path), DegreesOfFreedom=6))
    assert (told.point_data["data"].shape, list(told.source.TimestepValues),
            told.warnings) == ((16, 6), [0, 1], "")
    error = error_of(path, DegreesOfFreedom=3, FieldNames="a:4")
    assert "FieldNames names 4 values, but a node has only 3" in error


def test_named_2d_vectors_work_with_filters(flow):
    path, data = flow
    grid = read(path, 3, FieldNames="velocity:2, pressure", Dimensions=["2D"])
    assert np.array_equal(grid.point_data["velocity"], np.c_[data[3, :, :2], np.zeros(16)])
    assert np.array_equal(grid.point_data["pressure"], data[3, :, 2])
    tracer = simple.StreamTracer(Input=grid.source, Vectors=["POINTS", "velocity"])
    tracer.SeedType.Point1, tracer.SeedType.Point2 = [1.4, 1.2, 0], [1.4, 1.7, 0]
    tracer.UpdatePipeline()
    low_x, high_x, low_y, high_y, _, _ = tracer.GetDataInformation().GetBounds()
    assert low_x < 1 and high_x > 2 and (low_y, high_y) == pytest.approx((1.2, 1.7))
    glyphs = simple.Glyph(Input=grid.source, OrientationArray=["POINTS", "velocity"],
                          GlyphMode="All Points")
    glyphs.UpdatePipeline()
    assert glyphs.GetDataInformation().GetNumberOfCells() >= 16


def test_times(flow, tmp_path):
    path, data = flow
    reader = open_file(path, StartTime=2, TimeStepSize=0.25)
    assert np.array_equal(Grid(reader, 2.5).point_data["data"], data[2])
    assert list(reader.TimestepValues) == [2, 2.25, 2.5, 2.75]
    (tmp_path / "times").write_text("# seconds\n0\n1.0D-1\n0.4\n+9\n")
    reader.TimesFile = str(tmp_path / "times")
    assert np.array_equal(Grid(reader, 9).point_data["data"], data[3])
    (tmp_path / "few").write_text("0\n1\n")
    error = error_of(path, TimesFile=str(tmp_path / "few"))
    assert error.endswith("it has 2 times, but there are 4 steps")


@pytest.mark.parametrize("picked", [False, True])
def test_restart_chain_drops_the_repeated_record(tmp_path, picked):
    nodes, elements, _ = files.box("tri")
    runs = {"data.50": [0, 1, 2], "data.100": [2, 3], "data.150": [9, 10]}
    path = files.write(tmp_path, nodes, elements,
                       **{name: np.repeat(steps, 16) for name, steps in runs.items()})
    reader = open_file(path, DegreesOfFreedom=1,
                       DataFiles=[str(tmp_path / name) for name in runs if picked])
    assert [Grid(reader, time).point_data["data"][0] for time in range(6)] == [0, 1, 2, 3, 9, 10]
    assert len(reader.TimestepValues) == 6


@pytest.mark.parametrize("kind", ["tri", "quad", "tet"])
def test_moving_and_changing_meshes(tmp_path, kind):
    nodes, elements, _ = files.box(kind)
    reader = open_file(files.write(tmp_path, [nodes, 2 * nodes], [elements, elements[::-1]]))
    assert list(reader.TimestepValues) == [0, 1]
    late, early = Grid(reader, 1), Grid(reader, 0)
    assert np.array_equal(early.cells, elements - 1)
    assert np.array_equal(late.cells, elements[::-1] - 1)
    assert (early.points.max(), late.points.max()) == (3, 6)


@pytest.mark.parametrize("kind", ["tri", "quad", "tet"])
def test_space_time_levels(tmp_path, kind):
    nodes, elements, codes = files.box(kind)
    count = len(nodes)
    path = files.write(tmp_path, np.r_[nodes, nodes + 0.125], elements, codes,
                       f"nen {2 * elements.shape[1]}", data=np.arange(2 * count))
    lower, upper = read(path), read(path, SpaceTimeLevel="Upper")
    assert "space-time" in lower.warnings and "SpaceTimeLevel" in lower.warnings
    assert list(lower.point_data["data"]) + list(upper.point_data["data"]) == list(range(2 * count))
    assert (lower.points[:, 0].min(), upper.points[:, 0].min()) == (0, 0.125)
    if kind == "tet":
        assert "only for linear triangles or quads in 2D" in error_of(path, SpaceTimeLevel="Slab")
        return
    slab = read(path, SpaceTimeLevel="Slab", TimeStepSize=0.5)
    assert set(slab.types) == {13 if kind == "tri" else 12, 9} and len(slab.groups["RNG 1"]) == 3
    assert Grid(simple.CellSize(Input=slab.source)).cell_data["Volume"].sum() == pytest.approx(4.5)


def test_step_beyond_4_gb(tmp_path):
    nodes, elements, _ = files.box("tet", 20)
    path = files.write(tmp_path, nodes, elements)
    steps = 2**32 // (8 * len(nodes)) + 2
    with open(tmp_path / "data", "wb") as file:  # with a hole, which takes no room
        file.seek((steps - 1) * 8 * len(nodes))
        file.write(nodes[:, 0].astype(">f8").tobytes())
    grid = read(path, steps - 1, DegreesOfFreedom=1)
    assert np.array_equal(grid.point_data["data"], nodes[:, 0])
