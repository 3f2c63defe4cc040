"""JMesh files to and from JMesh's own programs: JSONLab, jdata, bjdata and iso2mesh."""
import json

import numpy as np
import pytest

import peers
from helpers import ROOT, read, run

SQUARE = json.loads((ROOT / "Testing/Cases/jmesh/surface.json").read_text())
POINTS, TRIANGLES = SQUARE["MeshVertex3"], SQUARE["MeshTri3"]
# More than 255 of them, so that the sizes of an array need two types of integer.
MANY = np.arange(900).reshape(300, 3) / 4
VALUES = np.array([np.nan, np.inf, -np.inf, *range(297)])


def saves(folder, endings, codecs):
    """A mesh with odd values, saved in each of the ways."""
    (folder / "source.jmsh").write_text(json.dumps({
        "_DataInfo_": {"Scanner": {"Coils": [8, 320], "On": True}}, "MeshTri3": TRIANGLES,
        "MeshVertex3": {"Data": MANY.tolist(), "Properties": {"u": VALUES.tolist()}}}))
    for ending in endings:
        for codec in codecs:
            path = folder / f"{codec}.{ending}"
            flags = ([codec] if codec[0].isupper() else ["Compressed", "--compression", codec])
            run("meshbridge", "convert", folder / "source.jmsh", path, "--array-encoding", *flags)
            yield path


def check_loaded(points, values, triangles, coils):
    assert np.array_equal(np.ravel(points), MANY.ravel())
    assert np.array_equal(np.ravel(values), VALUES, equal_nan=True)
    assert np.array_equal(np.ravel(triangles), np.ravel(TRIANGLES)) and list(coils) == [8, 320]


def test_jdata_loads_what_is_saved(tmp_path):
    paths = list(saves(tmp_path, ["jmsh", "bmsh"], ["Plain", "Annotated", "zlib", "gzip", "lzma"]))
    loaded = peers.python("""
        import jdata, numpy
        result = [[numpy.array(values, float).tolist() for values in (
            mesh["MeshVertex3"]["Data"], mesh["MeshVertex3"]["Properties"]["u"], mesh["MeshTri3"],
            mesh["_DataInfo_"]["Scanner"]["Coils"])] for mesh in map(jdata.load, arguments)]
        """, *paths)
    assert len(loaded) == 10
    for arrays in loaded:
        check_loaded(*arrays)


@pytest.mark.parametrize("ending, loader, encodings", [
    ("jmsh", "loadjson('{}')", ["Plain", "Annotated"]),
    ("bmsh", "loadbj('{}', 'IntEndian', 'L')", ["Annotated"])])
def test_jsonlab_loads_what_is_saved(tmp_path, ending, loader, encodings):
    paths = list(saves(tmp_path, [ending], [*encodings, "zlib", "gzip", "lzma", "lz4"]))
    lines = peers.octave("".join(
        f"m = {loader.format(path)}; info = m.(fieldnames(m){{1}});"
        "for a = {m.MeshVertex3.Data, m.MeshVertex3.Properties.u, m.MeshTri3, info.Scanner.Coils}"
        " printf('%.17g ', a{1}.'); printf('\\n'); end;" for path in paths),
        tmp_path).splitlines()
    assert len(lines) == 4 * len(paths)
    for first in range(0, len(lines), 4):
        check_loaded(*(np.array(line.split(), float) for line in lines[first:first + 4]))


def test_what_jsonlab_saves_is_read(tmp_path):
    peers.octave("""
        m.MeshVertex3 = [0 0 0; 1 0 0; 1 1 0; 0 1 0; 0.5 0.5 0];
        m.MeshTri3.Data = [1 2 5; 2 3 5; 3 4 5; 4 1 5];
        m.MeshTri3.Properties.Value = [1; 2; 3; 4] + [5; 6; 7; 8] * i;
        savejson('', m, 'a.json');""", tmp_path)
    grid = read(tmp_path / "a.json")
    assert grid.points.tolist() == POINTS and grid.warnings == ""
    assert grid.cell_data["Value"].tolist() == [[1, 5], [2, 6], [3, 7], [4, 8]]


@pytest.fixture
def make(tmp_path):
    """Runs a script that has the square, and writes files to the current folder."""
    def run_script(script):
        peers.python(f"""
        import os, bjdata, jdata, numpy as np
        os.chdir(arguments[0])
        points, triangles = np.array({POINTS}), np.array({TRIANGLES}, "u4")
        {script.strip()}""", tmp_path)
        grids = {path.name: read(path) for path in sorted(tmp_path.iterdir())}
        assert [grid.warnings for grid in grids.values()] == [""] * len(grids) != []
        return grids
    return run_script


def test_iso2meshs_labels_survive_a_comment(make):
    grids = make("""
        import iso2mesh
        for name in ["a.jmsh", "a.bmsh"]:
            iso2mesh.savejmesh(points, np.c_[triangles, [1, 1, 2, 2]], None, name, Comment="a head")
        """)
    for grid in grids.values():
        assert grid.groups == {"Value 1": [0, 1], "Value 2": [2, 3]}
        assert grid.field_data["Comment"] == ["a head"]


def test_what_jdata_saves_as_jgifti_is_read(make):
    grids = make("""
        from jdata.jgifti import jgifticreate, savejgifti
        mesh = jgifticreate(points, triangles - 1, properties={"Label": np.array([1, 1, 2, 2, 1])})
        mesh["GIFTIHeader"]["LabelTable"] = {"1": {"Label": "V1"}, "2": {"Label": "V2"}}
        mesh["GIFTIData"]["MeshVertex3"]["Properties"]["wave"] = np.arange(5) * (1 + 2j)
        for name in ["a.jgii", "a.bgii"]:
            savejgifti(mesh, name)
        """)
    for grid in grids.values():
        assert grid.points.tolist() == POINTS and (np.array(grid.cells) + 1).tolist() == TRIANGLES
        assert grid.groups == {"V1": [0, 1, 4], "V2": [2, 3]}
        assert grid.point_data["wave"].tolist() == [[i, 2 * i] for i in range(5)]


def test_bjdatas_packed_records_are_read(make):
    grids = make("""
        nodes = np.array([(9 - i, *p, i / 2) for i, p in enumerate(points)],
                         [("id", "u2"), ("x", "f8"), ("y", "f4"), ("z", "i1"), ("t", "f4")])
        faces = np.zeros(4, [("on", "?"), ("v", "u4", 3), ("Tag", "U12"), ("n", "f8,i2")])
        faces["on"][1], faces["v"], faces["n"]["f1"] = True, triangles, [4, 5, 6, 7]
        faces["Tag"] = ["skin", "skin", "compact bone", "skin"]
        structure = {"Data": triangles, "Properties": faces[["on", "Tag", "n"]]}
        for layout in ["row", "col"]:
            for threshold in [None, 0, 1.0]:
                for index, cells in enumerate([faces, structure]):
                    mesh = {"_DataInfo_": {"Runs": [{"n": 1, "k": "a"}, {"n": 2, "k": "b"}]},
                            "MeshVertex3": nodes, "MeshTri3": cells}
                    with open(f"{layout}-{threshold}-{index}.bmsh", "wb") as file:
                        bjdata.dump(mesh, file, soa_format=layout, soa_threshold=threshold)
        """)
    for name, grid in grids.items():
        assert grid.points.tolist() == POINTS and (np.array(grid.cells) + 1).tolist() == TRIANGLES
        assert grid.groups == {"compact bone": [2], "skin": [0, 1, 3]}, name
        assert grid.point_data["t"].tolist() == [0, 0.5, 1, 1.5, 2]
        assert grid.cell_data["on"].tolist() == [0, 1, 0, 0]
        assert grid.cell_data["n"].tolist() == [[0, 4], [0, 5], [0, 6], [0, 7]]
        assert grid.field_data["Runs"] == ['{"n":1,"k":"a"}', '{"n":2,"k":"b"}']
