"""Views in Gmsh's list formats, against what Gmsh makes of them."""
import gzip

import gmsh
import gmsh_models as models
import numpy as np
import pytest
from helpers import ROOT, Grid, misplacement, open_file, read, run
from paraview import servermanager

CASES = ROOT / "Testing/Cases/msh"
NODES = {"P": 1, "L": 2, "T": 3, "Q": 4, "S": 4, "H": 8, "I": 6, "Y": 5}
# Gmsh's numbers for text and binary $PostFormat, and the parsed format.
FORMS = {"text": 0, "binary": 1, "parsed": 2}
TRIANGLE = "ST(0,0,0,1,0,0,0,1,0)"


def gmsh_samples(path):
    """For each array that we should show, rows of x, y, z and the values of all steps."""
    samples = {}
    with models.session():
        gmsh.open(str(path))
        for index, view in enumerate(gmsh.view.getTags()):
            name = gmsh.option.getString(f"View[{index}].Name")
            for kind, count, data in zip(*gmsh.view.getListData(view)):
                nodes, width = NODES[kind[1]], {"S": 1, "V": 3, "T": 9}[kind[0]]
                for row in np.reshape(data, (count, -1)):
                    values = row[3 * nodes:].reshape(-1, nodes, width).transpose(1, 0, 2)
                    samples.setdefault((name, width), []).extend(
                        np.c_[row[:3 * nodes].reshape(3, -1).T, values.reshape(nodes, -1)].tolist())
    return samples


def assert_like_gmsh(path):
    reader = open_file(path, UnsharePoints=1)
    grids = [Grid(reader, time) for time in np.atleast_1d(reader.TimestepValues)]
    expected = gmsh_samples(path)
    for (name, width), rows in expected.items():
        [array] = [key for key, values in grids[0].point_data.items()
                   if key.startswith(name) and values[0].size == width]
        ours = np.column_stack([grids[0].points] + [grid.point_data[array] for grid in grids])
        ours = ours[~np.isnan(ours[:, 3])]
        assert np.allclose(sorted(ours.round(12).tolist()), sorted(np.round(rows, 12).tolist()))
    assert expected and grids[0].error == ""
    return grids[0]


@pytest.mark.parametrize("name", ["parsed.pos", "post-format.pos"])
def test_triangles_are_joined_and_play_in_time(name):
    grid = read(CASES / name, 1.5)
    assert (len(grid.cells), list(grid.source.TimestepValues)) == (2, [0.5, 1.5])
    assert (list(grid.point_data["u"]), grid.warnings) == ([10, 20, 30, 40], "")


@pytest.mark.parametrize("form", FORMS)
def test_every_kind_of_element_that_gmsh_saves(tmp_path, form):
    rng = np.random.default_rng(0)
    with models.session():
        view = gmsh.view.add("all of them")
        for letter, nodes in NODES.items():
            places = rng.random((2, 3 * nodes))
            for rank, width in [("S", 1), ("V", 3), ("T", 9)]:
                data = np.c_[places, rng.random((2, 2 * nodes * width))]
                gmsh.view.addListData(view, rank + letter, 2, data.ravel())
        gmsh.option.setNumber("PostProcessing.Format", FORMS[form])
        script = tmp_path / "save.geo"
        script.write_text(f'Save View[0] "{tmp_path}/a.pos";\n')
        gmsh.merge(str(script))
    assert (tmp_path / "a.pos").read_bytes().startswith(b"View" if form == "parsed" else b"$Post")
    grid = assert_like_gmsh(tmp_path / "a.pos")
    assert (len(grid.cells), grid.warnings) == (16, "")
    (tmp_path / "b.pos.gz").write_bytes(gzip.compress((tmp_path / "a.pos").read_bytes()))
    assert len(read(tmp_path / "b.pos.gz").cells) == 16


def test_arithmetic_comments_and_options(tmp_path):
    (tmp_path / "a.pos").write_text("""/* View "not this" { */
        h = 1 / 4; y = 3; General.Axes = 1;
        View "one" { // a comment
          T3(0, y--, General.MinZ, 0){"a; }"};
          SL(h, y--, -2^2, Sqrt(2) * Pi, y++, 7 % 4){ 1e-3, -(.5 + h) };
          VP(Atan2(1, 2), y, 0){+1, 2., 3};
        };
        View[0].Visible = 0;
        View "two" { SP(y, 0, 0){5}; };""")
    assert assert_like_gmsh(tmp_path / "a.pos").warnings.endswith("annotations are not shown")


def test_views_share_the_cells_that_they_have_in_common(tmp_path):
    (tmp_path / "a.pos").write_text(
        f'View "u" {{{TRIANGLE}{{1,2,3}};ST(1,0,0,1,1,0,0,1,0){{4,5,3}};}};\n'
        f'View "u" {{{TRIANGLE}{{7,8,9}};}};\n')
    grid = read(tmp_path / "a.pos")
    assert (len(grid.cells), list(grid.point_data["u"])) == (2, [1, 3, 3, 5])
    assert np.array_equal(grid.point_data["u (2)"], [7, 8, 9, np.nan], equal_nan=True)
    assert grid.warnings.count("UnsharePoints") == 1


@pytest.mark.parametrize("form", ["parsed", "text"])
def test_second_order(tmp_path, form):
    with models.session():
        models.block("tetrahedron", 2, 1)
        nodes = models.nodes()
        cells = np.array([[nodes[tag] for tag in own] for _, own in models.elements(3).values()])
    if form == "parsed":
        text = 'View "x" {' + "".join("SS2({}){{{}}};".format(
            *[",".join(map(str, part.ravel())) for part in (cell, cell[:, 0])])
            for cell in cells) + "};"
    else:
        counts = [0] * 33 + [len(cells)] + [0] * 15
        text = "$PostFormat\n1.4 0 8\n$EndPostFormat\n$View\nx 1 {}\n0\n{}\n$EndView\n".format(
            " ".join(map(str, counts)),
            " ".join(map(str, np.ravel([[*cell.T, cell[:, 0]] for cell in cells]))))
    (tmp_path / "a.pos").write_text(text)
    grid = read(tmp_path / "a.pos")
    assert set(grid.types) == {24} and misplacement(grid) < 1e-9
    assert np.allclose(grid.point_data["x"], grid.points[:, 0])


def test_interpolation_scheme_of_values_and_geometry(tmp_path):
    # Both are given by the coefficients of 1, u and v.
    basis = "{{1,0,0},{0,1,0},{0,0,1}}{{0,0,0},{1,0,0},{0,1,0}}"
    (tmp_path / "a.pos").write_text(
        f'View "f" {{ST(5,5,0, 1,0,0, 0,2,0){{10,2,3}}; INTERPOLATION_SCHEME{basis}{basis};}};')
    grid = read(tmp_path / "a.pos")
    assert grid.points.tolist() == [[5, 5, 0], [6, 5, 0], [5, 7, 0]]
    assert list(grid.point_data["f"]) == [10, 12, 13]


def test_bad_view_costs_only_itself(tmp_path):
    good = f'View "good" {{{TRIANGLE}{{1,2,3}};}};\n'
    bad = f'View "bad" {{\n{TRIANGLE}{{1,2,oops}};}};\n'
    lists = (CASES / "post-format.pos").read_text()
    for text, cause in [(bad + good + 'Merge "b.pos";', 'line 2: "oops" has no value'),
                        (lists.replace("u 2", "bad 3") + lists.replace("u 2", "good 2"),
                         "line 11")]:
        (tmp_path / "a.pos").write_text(text)
        grid = read(tmp_path / "a.pos")
        assert list(grid.point_data["good"][:3]) == [1, 2, 3] and "bad" not in grid.point_data
        assert f'the view "bad" is left out: {cause}' in grid.warnings
        assert ('the command "Merge" is not run' in grid.warnings) == ("Merge" in text)
    for text, cause in [(bad, "has no value"), (f"For i In {{1:2}}\n{good}EndFor", "with For"),
                        ('View "a" {SP(' + "(" * 100000, "nested too deeply")]:
        (tmp_path / "b.pos").write_text(text)
        assert cause in run("meshbridge", "info", tmp_path / "b.pos", code=2).stderr


def test_other_files_of_these_endings_are_left_to_others(tmp_path):
    (tmp_path / "board.pos").write_text("### Footprint positions ###\nC1 100n 12.0 3.5 90 top\n")
    (tmp_path / "fluent.msh.gz").write_bytes(gzip.compress(b'(0 "Grid")\n(2 3)\n'))
    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    session = servermanager.ActiveConnection.Session
    for path in tmp_path.iterdir():
        assert not factory.CanReadFile(str(path), "sources", "MSHReader", session)
    assert factory.CanReadFile(str(CASES / "parsed.pos"), "sources", "MSHReader", session)
