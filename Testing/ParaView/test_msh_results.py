"""Results as Gmsh and solvers write them: appended, with one name, by rank, or damaged."""
import gzip
import re

import gmsh
import gmsh_models as models
import numpy as np
import pytest
from helpers import ROOT, Comparison, Grid, open_file, read, run
from pieces import cells_of_pieces

CASES = ROOT / "Testing/Cases/msh"
RAMP = [1, 2, 3, 4, 5]
SQUARE = (CASES / "no-end-marker.msh").read_text() + "$EndElements\n"
encodings = pytest.mark.parametrize("version, binary", [(2.2, 0), (2.2, 1), (4.1, 0), (4.1, 1)])


def section(name, values, step=0, time=0, partition=None, kind="NodeData"):
    integers = [step, 1, len(values)] + ([] if partition is None else [partition])
    return "\n".join(map(str, [f'${kind}\n1\n"{name}"\n1', time, len(integers), *integers,
                               *[f"{tag} {value}" for tag, value in values.items()],
                               f"$End{kind}\n"]))


def constant(value, tags=RAMP):
    return dict.fromkeys(tags, value)


def append_with_mesh(path, name, time, step=0):
    """As Gmsh does by default. The value is the time plus x."""
    nodes, view = models.nodes(), gmsh.view.add(name)
    gmsh.view.addModelData(view, step, gmsh.model.getCurrent(), "NodeData", list(nodes),
                           [[time + xyz[0]] for xyz in nodes.values()], time, 1)
    gmsh.option.setNumber("PostProcessing.SaveMesh", 1)
    gmsh.view.write(view, str(path), append=True)
    gmsh.view.remove(view)


@pytest.mark.parametrize("name, arrays, warning", [
    ("appended-views.msh", {"u": RAMP, "v": [10, 20, 30, 40, 50]}, ""),
    ("same-name-views.msh", {"u": RAMP, "u (2)": [10, 20, 30, 40, 50]}, ""),
    ("two-schemes.msh", {"a": RAMP, "b": RAMP}, ""),
    ("continuous.msh", {"u": RAMP}, ""),
    ("remark-in-data.msh", {"k": [1, 2, 3, 4]}, ""),
    ("remark-in-header.msh", {}, ""),
    ("zipped.msh.gz", {}, ""),
    ("model-view.pos", {"u": RAMP}, ""),
    ("no-end-marker.msh", {}, "the file ends without $EndElements"),
    ("one-bad-section.msh", {"u": RAMP}, 'the data section "bad" is left out: line 33: ')])
def test_the_square(name, arrays, warning):
    grid = read(CASES / name)
    assert (len(grid.points), len(grid.cells)) == (5, 4)
    assert {key: list(values) for key, values in {**grid.point_data, **grid.cell_data}.items()
            if key.islower()} == arrays
    assert warning in grid.warnings and bool(warning) == bool(grid.warnings)


@encodings
def test_mesh_before_each_appended_view_is_read_once(tmp_path, version, binary):
    path = tmp_path / "a.msh"
    with models.session():
        models.two_rooms()
        models.write(tmp_path / "plain.msh", version, binary)
        models.write(path, version, binary)
        for step, (name, time) in enumerate([("u", 0.5), ("u", 2), ("v", 2)]):
            append_with_mesh(path, name, time, min(step, 1))
    reader = open_file(path)
    first, last = Grid(reader, 0.5), Grid(reader, 2)
    assert Comparison(reader, read(tmp_path / "plain.msh").source, CompareFields=0).found == {}
    assert np.allclose(first.point_data["u"], 0.5 + first.points[:, 0])
    assert np.allclose([last.point_data["u"], last.point_data["v"]], 2 + last.points[:, 0])
    assert first.vtk.GetCells() is last.vtk.GetCells() and last.warnings == ""


@pytest.mark.parametrize("version, binary", [(4.1, 1), (2.2, 0)])
def test_mesh_repeated_in_another_encoding_is_read_once(tmp_path, version, binary):
    with models.session():
        models.block("tetrahedron")
        count = len(models.elements())
        path = models.write(tmp_path / "a.msh")
        models.write(tmp_path / "other.msh", version, binary)
        append_with_mesh(path, "u", 1)
    grid = read(path)
    assert (len(grid.cells), grid.warnings) == (count, "")
    assert np.allclose(grid.point_data["u"], 1 + grid.points[:, 0])


@encodings
def test_appended_meshes_that_move_or_change_play_in_time(tmp_path, version, binary):
    path, expected = tmp_path / "a.msh", {}
    with models.session() as model:
        models.block("hexahedron")
        models.write(tmp_path / "other.msh", version, binary)
        for step, time in enumerate([0.5, 1, 3]):
            if step == 1:
                for tag, xyz in models.nodes().items():
                    model.mesh.setNode(tag, np.multiply(xyz, 2), [])
            if step == 2:
                model.mesh.refine()
            append_with_mesh(path, "u", time, step)
            expected[time] = len(models.elements()), np.max(list(models.nodes().values()))
    reader = open_file(path)
    assert list(reader.TimestepValues) == list(expected)
    for time in (3, 0.5, 1):
        grid = Grid(reader, time)
        assert (len(grid.cells), grid.points.max()) == pytest.approx(expected[time])
        assert np.allclose(grid.point_data["u"], time + grid.points[:, 0])
    assert grid.warnings == ""


def test_nodes_alone_move_the_mesh(tmp_path):
    text = (CASES / "appended-moving.msh").read_text()
    cut = text.rindex("$Elements"), text.rindex("$NodeData")
    (tmp_path / "a.msh").write_text(text[:cut[0]] + text[cut[1]:])
    for path in (CASES / "appended-moving.msh", tmp_path / "a.msh"):
        grid = read(path, 1)
        assert (len(grid.cells), grid.points.max(), grid.point_data["u"][0]) == (4, 2, 10)


def test_later_mesh_with_new_tags_replaces_the_first(tmp_path):
    later = SQUARE[:SQUARE.index("$Elements")] + "$Elements\n1\n9 3 0 1 2 3 4\n$EndElements\n"
    (tmp_path / "a.msh").write_text(SQUARE + SQUARE + section("u", constant(1))
                                    + later + section("u", constant(2), 1, 1))
    assert [len(read(tmp_path / "a.msh", time).cells) for time in (0, 1)] == [4, 1]


def test_meshes_of_one_time_are_shown_in_turn(tmp_path):
    other = SQUARE.replace("0.5 0.5 0", "0.5 0.5 7")
    (tmp_path / "a.msh").write_text(
        SQUARE + section("u", constant(1)) + other + section("u", constant(2)))
    reader = open_file(tmp_path / "a.msh")
    assert [(grid.points[4, 2], grid.point_data["u"][0])
            for grid in (Grid(reader, 0), Grid(reader, 1))] == [(0, 1), (7, 2)]
    assert "2 different meshes that times do not tell apart" in Grid(reader).warnings


def test_further_sections_with_new_tags_add_to_the_mesh(tmp_path):
    (tmp_path / "a.msh").write_text(SQUARE + "$Nodes\n1\n6 2 0 0\n$EndNodes\n"
                                    "$Elements\n1\n5 2 2 1 1 2 6 3\n$EndElements\n")
    grid = read(tmp_path / "a.msh")
    assert (list(grid.cells[4]), grid.warnings) == ([1, 5, 2], "")


@pytest.mark.parametrize("order", ["a0 a1 b0 b1", "a0 b0 a1 b1", "a0 b0 b1", "a0 a1 b0"])
def test_views_of_one_name_keep_their_steps(tmp_path, order):
    steps = [(word[0], int(word[1])) for word in order.split()]
    (tmp_path / "a.msh").write_text(SQUARE + "".join(
        section("u", constant({"a": 10, "b": 20}[view] + step), step, step)
        for view, step in steps))
    grid = read(tmp_path / "a.msh", 1)
    assert grid.point_data["u"][0] == 10 + (("a", 1) in steps)
    assert grid.point_data["u (2)"][0] == 20 + (("b", 1) in steps)


def test_sections_for_other_tags_are_one_view(tmp_path):
    (tmp_path / "a.msh").write_text(
        SQUARE + section("u", constant(1, [1, 3])) + section("u", constant(2, [2, 4, 5])))
    (tmp_path / "again.msh").write_text(section("u", constant(3, RAMP[::-1])))
    grid = read(tmp_path / "a.msh", DataFiles=[str(tmp_path / "again.msh")])
    assert [list(grid.point_data[name]) for name in ("u", "u (2)")] == [[1, 2, 1, 2, 2], [3] * 5]


@pytest.mark.parametrize("order", [1, 3])
def test_continuous_element_node_data_gives_no_warning(tmp_path, order):
    with models.session():
        models.block("tetrahedron", order)
        path, nodes = models.write(tmp_path / "a.msh"), models.nodes()
        models.add_view(path, "x", "ElementNodeData", [(0, {
            tag: [nodes[node][0] for node in own]
            for tag, (_, own) in models.elements(3).items()})])
    grid = read(path)
    assert np.allclose(grid.point_data["x"], grid.points[:, 0]) and grid.warnings == ""


def write_ranks(folder, name, version=2.2, stated=True, steps=(0,), with_mesh=True):
    """Each of two ranks has its triangles of the square and a copy of one of the other's."""
    points = {1: "0 0 0", 2: "1 0 0", 3: "1 1 0", 4: "0 1 0", 5: ".5 .5 0"}
    triangles = {1: [1, 2, 5], 2: [2, 3, 5], 3: [3, 4, 5], 4: [4, 1, 5]}
    for rank, own in enumerate([[1, 2], [2, 3, 4]]):
        nodes = sorted({node for tag in own for node in triangles[tag]})
        rows = [(tag, " ".join(map(str, triangles[tag]))) for tag in own]
        if version == 2.2:
            lines = ["$Nodes", len(nodes), *[f"{tag} {points[tag]}" for tag in nodes], "$EndNodes",
                     "$Elements", len(own), *[f"{tag} 2 2 0 1 {row}" for tag, row in rows]]
        else:
            lines = ["$Nodes", f"1 {len(nodes)} 1 5", f"2 1 0 {len(nodes)}", *nodes,
                     *map(points.get, nodes), "$EndNodes", "$Elements", f"1 {len(own)} 1 4",
                     f"2 1 2 {len(own)}", *[f"{tag} {row}" for tag, row in rows]]
        text = f"$MeshFormat\n{version} 0 8\n$EndMeshFormat\n"
        text += "\n".join(map(str, lines + ["$EndElements\n"])) if with_mesh else ""
        for step in steps:
            text += section("u", {tag: tag + 10 * step for tag in nodes}, step, step,
                            rank if stated else None)
        (folder / name.format(rank)).write_text(text)
    return [folder / name.format(rank) for rank in (0, 1)]


def by_tag(grid):
    return [value for _, value in sorted(zip(grid.point_data["NodeTag"], grid.point_data["u"]))]


@pytest.mark.parametrize("version", [2.2, 4.1])
@pytest.mark.parametrize("name", ["res_{}.msh", "p{:03}-run7.msh"])
def test_files_of_ranks_join_as_in_gmsh(tmp_path, version, name):
    paths = write_ranks(tmp_path, name, version, steps=(0, 1))
    with models.session():
        for path in paths:
            gmsh.merge(str(path))
        [steps] = models.views().values()
        expected = [value for _, (value,) in sorted(steps[1][2].items())]
    for opened in (paths, paths[0], paths[1]):
        grid = read(opened, 1)
        assert (len(grid.cells), by_tag(grid), grid.warnings) == (4, expected, "")
    assert len(read(paths[0], ReadAllPartitions=0).cells) == 2


def test_listed_files_join_by_their_tags(tmp_path):
    assert by_tag(read(write_ranks(tmp_path, "plain{}.msh", stated=False))) == RAMP
    (tmp_path / "mesh.msh").write_text(SQUARE)
    for stated in (True, False):
        data = write_ranks(tmp_path, "data{}.msh", stated=stated, with_mesh=False)
        assert by_tag(read([*data, tmp_path / "mesh.msh"])) == RAMP
        assert by_tag(read(tmp_path / "mesh.msh", DataFiles=list(map(str, data)))) == RAMP
    grid = read(sorted(write_ranks(tmp_path, "r{}_t0.msh")
                       + write_ranks(tmp_path, "r{}_t1.msh", steps=[1])), 1)
    assert (len(grid.cells), by_tag(grid)) == (4, [11, 12, 13, 14, 15])


def test_missing_rank_is_reported(tmp_path):
    first, second = write_ranks(tmp_path, "res_{}.msh")
    second.rename(tmp_path / "res_2.msh")
    assert "the file of rank 1 is missing" in read(first).warnings


def test_series_with_a_partition_tag_stays_a_series(tmp_path):
    paths = [tmp_path / f"run_{i}.msh" for i in range(3)]
    for i, path in enumerate(paths):
        path.write_text(SQUARE + section("u", constant(i), partition=0))
    assert list(read(paths[1]).point_data["u"]) == [1] * 5
    assert list(read(paths, 2).point_data["u"]) == [2] * 5


@pytest.mark.parametrize("version", [1, 2.2, 4.0, 4.1])
@pytest.mark.parametrize("remark", ['\n# a "remark" with $EndNodes 1 2\n', " # 7 $\n", "#\r\n"])
def test_remarks_may_stand_on_any_line(tmp_path, version, remark):
    with models.session():
        models.two_rooms()
        path = models.write(tmp_path / "a.msh", version)
        if version in (2.2, 4.1):
            models.add_view(path, "x #1", "NodeData", [(0, models.nodes())], 3)
    (tmp_path / "b.msh").write_text(remark + path.read_text().replace("\n", remark))
    grid = read(tmp_path / "b.msh")
    assert (Comparison(grid.source, read(path).source).found, grid.warnings) == ({}, "")


@encodings
@pytest.mark.parametrize("cut", [r"\$End\w+\s*$", r"\n\$End\w+\s*$", r"\w{5}\s*$"])
def test_last_end_marker_may_be_missing(tmp_path, version, binary, cut):
    with models.session():
        models.block("prism")
        mesh, view = [models.write(tmp_path / name, version, binary) for name in ("a.msh", "b.msh")]
        models.add_view(view, "x", "NodeData", [(0, models.nodes())], 3)
    for path in (mesh, view):
        (tmp_path / "c.msh").write_bytes(re.sub(cut.encode(), b"", path.read_bytes()))
        grid = read(tmp_path / "c.msh")
        assert Comparison(grid.source, read(path).source).found == {}
        assert "$End" in grid.warnings


@encodings
@pytest.mark.parametrize("header", ["1\n0\n3\n0\n1\n900\n", "1\n0\n3\n0\n1\n2\n", "1\nx\n3\n0\n1\n",
                                    "1\n0\n3\n0\n0\n27\n"])
def test_bad_data_section_costs_only_itself(tmp_path, version, binary, header):
    with models.session():
        models.block("hexahedron")
        path = models.write(tmp_path / "a.msh", version, binary)
        for name in ("before", "bad", "after"):
            models.add_view(path, name, "NodeData", [(0, {tag: tag for tag in models.nodes()})])
    text, count = re.subn(rb'("bad"\n)1\n0\n(3\n0\n1\n27|4\n0\n1\n27\n0)\n',
                          rb"\g<1>" + header.encode(),
                          re.sub(rb'\$InterpolationScheme\n.*?Scheme\n', b"", path.read_bytes(),
                                 flags=re.S))
    path.write_bytes(text)
    grid = read(path)
    assert count == 1 and "bad" not in grid.point_data
    assert re.fullmatch(r'.*a.msh: the data section "bad" is left out: (line|byte) \d+: .*\s*',
                        grid.warnings)
    for name in ("before", "after"):
        assert np.array_equal(grid.point_data[name], grid.point_data["NodeTag"])


def test_bad_step_shows_no_values(tmp_path):
    (tmp_path / "a.msh").write_text(SQUARE + section("u", constant(1)) + section(
        "u", {1: 2, 2: "oops"}, 1, 1) + section("u", constant(3), 2, 2))
    assert np.array_equal([read(tmp_path / "a.msh", time).point_data["u"][0] for time in range(3)],
                          [1, np.nan, 3], equal_nan=True)


def test_data_of_a_damaged_scheme_is_not_guessed(tmp_path):
    text = (CASES / "two-schemes.msh").read_text()
    (tmp_path / "a.msh").write_text(text.replace("0 0 1\n1 -1 -1\n", "0 0 1\n"))
    grid = read(tmp_path / "a.msh")
    assert list(grid.point_data["a"]) == RAMP and "b" not in grid.point_data
    assert "its interpolation scheme is damaged" in grid.warnings


@encodings
def test_gzip_of_any_number_of_members(tmp_path, version, binary):
    with models.session():
        models.block("hexahedron", divisions=28)
        plain = models.write(tmp_path / "a.msh", version, binary)
    data = plain.read_bytes()
    packed = b"".join(gzip.compress(part, 1) for part in (data[:5], b"", data[5:-99], data[-99:]))
    (tmp_path / "a.msh.gz").write_bytes(packed + bytes(9))
    run("meshbridge", "diff", tmp_path / "a.msh.gz", plain)
    for content, cause in [(packed[:-3], "ends within its gzip data"), (packed + b"x", "damaged"),
                           (packed[:-6] + bytes(6), "damaged")]:
        (tmp_path / "b.msh.gz").write_bytes(content)
        assert cause in Grid(open_file(tmp_path / "b.msh.gz")).error


@pytest.mark.parametrize("name", ["ranks", "appended-moving.msh", "parsed.pos"])
def test_pieces_add_up(tmp_path, name):
    path = write_ranks(tmp_path, "r{}.msh", 4.1)[0] if name == "ranks" else CASES / name
    whole = read(path, 9)
    values = whole.point_data["u"]
    assert cells_of_pieces(whole.source, 9, "u") == sorted(
        list(values[cell]) for cell in whole.cells)
