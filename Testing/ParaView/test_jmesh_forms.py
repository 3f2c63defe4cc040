"""The less common forms of JMesh and JData: endings, labels, metadata, complex and flat data."""
import base64
import json

import numpy as np
import pytest
from paraview import simple

from helpers import ROOT, Grid, open_file, produce, read, run, save
from jmesh_jdata import COMPRESSORS, annotate, needs_cgal

CASES = ROOT / "Testing" / "Cases" / "jmesh"
SQUARE = json.loads((CASES / "surface.json").read_text())
POINTS, TRIANGLES = SQUARE["MeshVertex3"], SQUARE["MeshTri3"]


@pytest.fixture
def load(tmp_path):
    def write_and_read(document, ending=".jmsh", **properties):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}{ending}"
        path.write_text(json.dumps(document))
        return read(path, **properties)
    return write_and_read


def square(on_cells=None, on_points=None, **others):
    return {**others, "MeshVertex3": {"Data": POINTS, "Properties": on_points},
            "MeshTri3": {"Data": TRIANGLES, "Properties": on_cells}}


def is_the_square(grid):
    return (grid.points.tolist() == POINTS and (np.array(grid.cells) + 1).tolist() == TRIANGLES
            and grid.warnings == "")


@pytest.mark.parametrize("name", sorted(path.name for path in CASES.iterdir()
                                        if "csg" not in path.name))
def test_the_cases_are_the_square(name):
    assert is_the_square(read(CASES / name))
    run("meshbridge", "info", CASES / name)


def test_a_mesh_is_found_deep_in_a_json_file(load):
    document = {"Session": {"Log": "x" * 100_000}, "Mesh": SQUARE}
    assert is_the_square(load(document, ".JSON"))


@pytest.mark.parametrize("document", [
    {"type": "FeatureCollection", "features": [{"properties": {"name": "MeshNode"}}]},
    {"Texture2D": [[1, 2]], "MeshGroup": {"visible": True}, "MeshNode": {"name": "door"}},
    {"properties": {"MeshVertex3": {"type": "array"}}, "required": ["MeshTri3", "MeshTet4"]},
    {"MeshElem": "tets.dat", "Shapes": [{"Sphere": {"R": 1}}], "MeshNodes": [[0, 0, 0]]}])
def test_other_json_is_not_claimed(tmp_path, document):
    path = tmp_path / "a.json"
    path.write_text(json.dumps(document))
    factory = simple.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    offered = factory.GetReaders(str(path), simple.servermanager.ActiveConnection.Session)
    assert "JMeshReader" not in [offered.GetString(i) for i in range(offered.GetLength())]
    assert "JMesh keyword" not in run("meshbridge", "info", path, code=2).stderr


@pytest.mark.parametrize("table", [
    {"0": {"Label": "???", "RGBA": [1, 1, 1, 0]}, "7": {"Label": "V1"}, "9": {"Label": "unused"}},
    [{"Key": 7, "Label": "V1"}, {"Key": 0, "Label": "???"}], {"0": "???", "7": "V1"}])
@pytest.mark.parametrize("key", ["Label", "aparc"])
def test_a_gifti_table_names_the_labels(load, tmp_path, table, key):
    data = square(on_points={"Depth": [1, 2, 3, 4, 5], key: [7, 7, 0, 0, 7]})
    grid = load({"GIFTIHeader": {"Version": "1.0", "LabelTable": table}, "GIFTIData": data},
                ".jgii")
    assert is_the_square(grid) and grid.groups == {"???": [2, 3], "V1": [0, 1, 4]}
    assert save(tmp_path / "b.jmsh", grid.source) == ""
    assert read(tmp_path / "b.jmsh").groups == grid.groups


def test_gifti_surfaces_are_groups(load):
    white = {"MeshVertex3": POINTS, "MeshTri3": {"_DataLink_": "$.GIFTIData.pial.MeshTri3"}}
    grid = load({"GIFTIData": {"pial": SQUARE, "white": white}}, ".jgii")
    assert grid.groups == {"pial": [0, 1, 2, 3], "white": [4, 5, 6, 7]}


def test_each_part_may_have_its_own_table(load):
    def part(name):
        return square({"Tag": [1, 1, 1, 2]}, _DataInfo_={"LabelTable": {"1": name}})
    assert load({"MeshGroup": [part("skin"), part("bone")]}).groups == {
        "Tag 2": [3, 7], "bone": [4, 5, 6], "skin": [0, 1, 2]}


def test_enumerations(load):
    assert list(read(CASES / "enum-labels.jmsh").groups.items()) == [
        ("skin", [0, 1]), ("bone", [2, 3])]
    tissue = {"_EnumKey_": ["skin", "bone"], "_EnumValue_": annotate([[2, 0, 1, 2]], "uint8")}
    numbers = {"_EnumKey_": [0.5, 8], "_EnumValue_": [2, 1, 1, 2]}
    grid = load(square({"Tissue": tissue, "k": numbers}))
    assert grid.groups == {"skin": [2], "bone": [0, 3]}
    assert grid.cell_data["Tissue"] == ["bone", "", "skin", "bone"]
    assert grid.cell_data["k"].tolist() == [8, 0.5, 0.5, 8]


def test_complex_numbers_have_two_components(load):
    assert read(CASES / "complex-property.jmsh").cell_data["Value"].tolist() == [
        [1, 5], [2, 6], [3, 7], [4, 8]]
    values = np.arange(12).reshape(4, 3) * (1 - 2j)
    head = {"_ArrayType_": "double", "_ArraySize_": [4, 3], "_ArrayIsComplex_": True}

    def parts(flat):
        return [flat.real.tolist(), flat.imag.tolist()]

    rows, columns = np.nonzero(values)
    forms = {
        "rows": head | {"_ArrayData_": parts(values.ravel())},
        "columns": head | {"_ArrayOrder_": "c", "_ArrayData_": parts(values.ravel("F"))},
        "zipped": annotate(parts(values.ravel()), "double") | head | {"_ArrayZipSize_": [2, 12]},
        "sparse": head | {"_ArrayIsSparse_": True, "_ArrayData_": [
            (rows + 1).tolist(), (columns + 1).tolist(), *parts(values[rows, columns])]}}
    grid = load(square(forms))
    for name in forms:
        assert np.array_equal(grid.cell_data[name].view(complex), values), name


def test_properties_without_names(load):
    assert read(CASES / "plain-properties.jmsh").point_data["Value"].tolist() == [
        1.5, 2.5, 3.5, 4.5, 5.5]
    assert load(square(annotate(TRIANGLES, "uint8"))).cell_data["Value"].tolist() == TRIANGLES
    grid = load(square([{"Tag": tag, "v": [tag, 0.5]} for tag in (3, 3, 4, 3)]))
    assert grid.groups == {"Tag 3": [0, 1, 3], "Tag 4": [2]}
    assert grid.cell_data["v"].tolist() == [[3, 0.5], [3, 0.5], [4, 0.5], [3, 0.5]]


@pytest.mark.parametrize("damaged", [
    annotate([1, 2, 3, 4], "int8") | {"_ArrayZipData_": "AAAA"},
    annotate([1, 2, 3, 4], "int8") | {"_ArrayShape_": "diag"},
    {"_EnumKey_": ["skin"], "_EnumValue_": [1, 1, 1, 2]}])
@pytest.mark.parametrize("key", ["Tag", "u"])
def test_a_damaged_property_costs_only_itself(load, damaged, key):
    grid = load(square({key: damaged, "v": [1, 2, 3, 4]}, _DataInfo_={"note": damaged}))
    assert list(grid.cell_data) == ["v", "GroupId"] and len(grid.cells) == 4
    assert f'"{key}" of MeshTri3 was left out: at line 1, ' in grid.warnings
    assert '"note" was left out' in grid.warnings


@pytest.mark.parametrize("codec", ["zlib", "gzip", "lzma", "lzma as xz", "lzip", "lz4 as a frame",
                                   "zstd"])
def test_a_stream_may_have_several_members(load, codec):
    def zipped(*parts):
        stream = b"".join(map(COMPRESSORS[codec], parts))
        return annotate(POINTS, "double", codec) | {
            "_ArrayZipData_": base64.b64encode(stream).decode()}

    data = np.array(POINTS, "<f8").tobytes()
    points = zipped(data[:7], data[7:50], data[50:], b"")
    assert is_the_square(load(SQUARE | {"MeshVertex3": points}))
    for parts in [(data[:50], data[50:-1]), (data, b"more")]:
        assert "do not expand" in load(square(on_points={"p": zipped(*parts)})).warnings


INFO = {"Scanner": {"Tesla": 3, "Coils": [8, 32], "Site": {"z": None, "a": "x"}}, "Checked": True,
        "Runs": [{"n": 1}, {"n": 2.5}], "Mixed": ["a", 1], "One": [3], "None": [], "Void": None,
        "Cube": [[[1, 2]], [[3, 4]]], "Ragged": [[1], [2, 3]], "Column": [[1], [2]],
        "Flat": [1, 2], "Words": ["a", "b"], "Comment": '{"only": "text"}'}


@pytest.mark.parametrize("stop", ["b.jmsh", "b.bmsh", "b.vtu"])
def test_metadata_keep_their_form(tmp_path, stop):
    (tmp_path / "a.jmsh").write_text(json.dumps(square(_DataInfo_=INFO)))
    run("meshbridge", "convert", "--strict", tmp_path / "a.jmsh", tmp_path / stop)
    run("meshbridge", "convert", "--strict", tmp_path / stop, tmp_path / "c.jmsh")
    info = json.loads((tmp_path / "c.jmsh").read_text())["_DataInfo_"]
    assert json.dumps({key: info[key] for key in INFO}) == json.dumps(INFO)


def test_edited_metadata_are_saved_as_edited(load, tmp_path):
    grid = load(square(_DataInfo_=INFO)).vtk
    copy = grid.NewInstance()
    copy.DeepCopy(grid)
    copy.GetFieldData().GetAbstractArray("Scanner").SetValue(0, '{"Tesla": 7}')
    copy.GetFieldData().GetAbstractArray("Void").SetValue(0, "no JSON")
    copy.GetFieldData().GetAbstractArray("Mixed").SetValue(0, "b")
    save(tmp_path / "b.jmsh", produce(copy))
    info = json.loads((tmp_path / "b.jmsh").read_text())["_DataInfo_"]
    assert [info["Scanner"], info["Void"], info["Mixed"]] == [{"Tesla": 7}, "no JSON", ["b", "1"]]


def test_of_a_later_legend_only_the_mesh_is_read(load, tmp_path):
    save(tmp_path / "a.jmsh", open_file(CASES / "enum-labels.jmsh"))
    document = json.loads((tmp_path / "a.jmsh").read_text())
    legend = document["_DataInfo_"]["MeshBridge"]
    assert legend.pop("LegendVersion") == 1
    grid = load(document)
    assert is_the_square(grid) and list(grid.groups) == ["skin", "bone"]
    legend.update(LegendVersion=2, Groups=[{"Tag": "of another form"}])
    grid = load(document)
    assert list(grid.groups) == ["Tag 1", "Tag 2"] and "version 2 of the legend" in grid.warnings


def area_vector(grid):
    a, b, c = grid.points[grid.cells].transpose(1, 0, 2)
    return np.cross(b - a, c - a).sum(axis=0) / 2


def box(x, y, size=2):
    return {"ShapeBox2": {"O": [x, y], "P": [x + size, y + size]}}


@needs_cgal
def test_csg_of_flat_shapes(load):
    case = read(CASES / "flat-csg.jmsh")
    assert area_vector(case) == pytest.approx([0, 0, 3]) and case.warnings == ""
    assert Grid(simple.CellSize(Input=case.source)).cell_data["Area"].sum() == pytest.approx(3)
    ring = {"ShapeAnnulus": {"R": [1, 2]}}
    for tree, area in [
            ({"CSGUnion": [box(0, 0), box(1, 1)]}, 7), ({"CSGUnion": [box(0, 0), box(2, 0)]}, 8),
            ({"CSGUnion": [box(0, 0), box(2, 2)]}, 8),
            ({"CSGIntersect": [box(0, 0), box(1, 1)]}, 1),
            ({"CSGSubtract": [box(-1, -1, 4), SQUARE]}, 15),
            ({"CSGIntersect": [ring, box(0, 0)]}, 1.5),
            ({"CSGUnion": [{"CSGSubtract": [box(-3, -3, 6), ring]}, box(0, 0)]}, 31.5)]:
        grid = load(tree, Resolution=4)
        assert area_vector(grid) == pytest.approx([0, 0, area]) and grid.warnings == "", tree
        assert not grid.points[:, 2].any()


@needs_cgal
def test_flat_shapes_may_lie_in_any_one_plane(load):
    def disc(radius, normal):
        return {"ShapeDisc3": {"O": [5, 6, 7], "N": normal, "R": radius}}

    normal = np.array([-2, 1, 2]) / 3
    grid = load({"CSGSubtract": [disc(2, list(normal)), disc(1, list(-normal))]}, Resolution=4)
    assert area_vector(grid) == pytest.approx(6 * normal) and grid.warnings == ""
    assert (grid.points - [5, 6, 7]) @ normal == pytest.approx(0, abs=1e-12)
    assert "is not closed" in load({"CSGUnion": [disc(2, [0, 0, 1]), disc(1, [0, 1, 0])]}).warnings
