"""JMesh in ParaView, against Python's json, NumPy and VTK's own measures."""
import json

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkFiltersCore import vtkFeatureEdges, vtkMassProperties, vtkTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from helpers import DATA, Grid, misplacement, open_file, read, save, try_save
from jmesh_jdata import COMPRESSORS, EXPANDERS, TYPES, annotate, decode, needs_cgal

CORNERS = [[x, y, z] for z in (0, 1) for y in (0, 1) for x in (0, 1)]
TETS = [[1, 2, 4, 8], [1, 3, 4, 8], [1, 2, 6, 8], [1, 5, 6, 8], [1, 3, 7, 8], [1, 5, 7, 8]]


@pytest.fixture
def dump(tmp_path):
    def write(document, name="a.jmsh"):
        (tmp_path / name).write_text(json.dumps(document))
        return tmp_path / name
    return write


def run(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm


def measure(grid):
    """The area, the volume and the number of open edges of a surface, as VTK finds them."""
    surface = run(vtkGeometryFilter(), grid.vtk).GetOutput()
    triangles = run(vtkTriangleFilter(), surface).GetOutput()
    mass = run(vtkMassProperties(), triangles)
    edges = vtkFeatureEdges()
    edges.ExtractAllEdgeTypesOff()
    edges.BoundaryEdgesOn()
    return (mass.GetSurfaceArea(), mass.GetVolume(),
            run(edges, triangles).GetOutput().GetNumberOfCells())


def sizes(source, name):
    return Grid(simple.CellSize(Input=source)).cell_data[name]


def test_plain_annotated_and_compressed_cubes_read_alike(dump):
    def listed(rows, kind):
        return {"_ArrayType_": kind, "_ArraySize_": list(np.shape(rows)),
                "_ArrayData_": np.ravel(rows).tolist()}

    for index, document in enumerate([
            {"MeshVertex3": CORNERS, "MeshTet4": TETS},
            {"MeshNode": listed(CORNERS, "double"), "MeshElem": listed(TETS, "uint8")},
            {"MeshNode": annotate(CORNERS, "double"), "MeshElem": annotate(TETS, "uint8")}]):
        grid = read(dump(document, f"{index}.JMSH"), FixInvertedCells=1)
        assert grid.points.tolist() == CORNERS
        assert (np.sort(grid.cells) + 1).tolist() == TETS
        assert sizes(grid.source, "Volume") == pytest.approx([1 / 6] * 6)
        assert grid.warnings == ""


@pytest.mark.parametrize("codec", COMPRESSORS)
def test_codecs(dump, codec):
    points = np.random.default_rng(1).integers(0, 9, (5000, 3)) / 8
    array = annotate(points, "double", codec)
    assert (read(dump({"MeshVertex3": array})).points == points).all()
    array["_ArraySize_"], array["_ArrayZipSize_"] = [4999, 3], [1, 14997]
    assert "do not expand to" in Grid(open_file(dump({"MeshVertex3": array}, "b.jmsh"))).error


def test_types_orders_and_shuffle(dump):
    values = np.arange(24).reshape(8, 3) * 5
    forms = [(kind, order, endian, shuffle) for kind in TYPES for order in "CF"
             for endian in ("little", "big") for shuffle in (False, True)]
    properties = {str(form): annotate(values, form[0], "zlib", *form[1:]) for form in forms}
    grid = read(dump({"MeshVertex3": {"Data": CORNERS, "Properties": properties}}))
    for form in forms:
        array = grid.point_data[str(form)]
        assert (array == values).all(), form
        assert array.dtype == ("f4" if form[0] == "half" else TYPES[form[0]])


def test_tet10_is_in_the_order_vtk_expects(dump, tmp_path):
    corners = np.array([[0, 0, 0], [2, 0, 0], [0, 4, 0], [0, 0, 6]])
    middles = [(corners[a] + corners[b]) / 2 for a in range(4) for b in range(a + 1, 4)]
    row = list(range(1, 11))
    grid = read(dump({"MeshVertex3": np.vstack([corners, middles]).tolist(), "MeshTet10": [row]}))
    assert list(grid.types) == [24] and misplacement(grid) < 1e-12 and grid.warnings == ""
    save(tmp_path / "b.jmsh", grid.source)
    assert json.loads((tmp_path / "b.jmsh").read_text())["MeshTet10"] == [row]


def test_reader_properties(dump):
    path = dump({"MeshNode": CORNERS, "MeshElem": [[1, 2, 4, 3, 5]], "MeshSurf": [[1, 2, 4, 3]],
                 "ShapeDisc2": {"R": 1}})
    grid = read(path, Resolution=3, ElementIndexColumns=5, SurfaceIndexColumns=3,
                NodeCoordinateColumns=2)
    assert list(grid.types) == [14, 5, 5, 5, 5]
    assert not grid.points[:, 2].any()
    assert grid.warnings == ""


def test_vtk_measures_a_torus_as_its_formulas_do(dump):
    grid = read(dump({"ShapeTorus": {"R": 3, "Rtube": 1, "N": [1, 2, 2]}}), Resolution=128)
    assert measure(grid) == pytest.approx((12 * np.pi ** 2, 6 * np.pi ** 2, 0), rel=1e-3)


@needs_cgal
def test_vtk_measures_a_bored_sphere_as_its_formula_does(dump):
    """The ring that is left has the volume of a sphere as wide as the ring is high."""
    path = dump({"CSGObject": [{"CSGSubtract": [
        {"ShapeSphere": {"R": 5}}, {"ShapeCylinder": {"O": [-6, 0, 0], "P": [6, 0, 0], "R": 3}}]}]})
    grid = read(path, Resolution=96)
    assert measure(grid)[1:] == pytest.approx((4 / 3 * np.pi * 4 ** 3, 0), rel=3e-3)
    assert "EvaluateCSG is off" in read(path, EvaluateCSG=0).warnings


@pytest.mark.parametrize("axis", [[1, 0, 1], [1, 1, 1], [3, 4, 0], [-0.3, 0.7, 2.9]])
@needs_cgal
def test_coplanar_faces_need_not_lie_along_the_axes(dump, axis):
    def cylinder(start, end, radius):
        return {"ShapeCylinder": {"O": list(start * along), "P": list(end * along), "R": radius}}

    def sizes():
        grids = [read(dump({operator: operands}), Resolution=16) for operator, operands in [
            ("CSGSubtract", [cylinder(0, 1, 1), cylinder(0, 1, 0.5)]),
            ("CSGUnion", [cylinder(0, 1, 1), cylinder(1, 2, 1)]),
            ("CSGUnion", [cylinder(0, 1, 1), cylinder(1, 2, 0.5)]),
            ("CSGIntersect", [cylinder(0, 2, 1), cylinder(1, 3, 1)])]]
        return np.array([measure(grid) for grid in grids])

    along = np.array([0, 0, np.linalg.norm(axis)])
    upright = sizes()
    along = np.array(axis, float)
    assert sizes() == pytest.approx(upright, rel=1e-9, abs=1e-9)


def test_cells_follow_what_the_vertices_and_columns_allow(dump):
    flat = read(dump({"MeshNode": [[0, 0], [1, 0], [0, 1]], "MeshElem": [[1, 2, 3, 7]]}))
    assert (list(flat.types), flat.groups) == ([5], {"Tag 7": [0]})
    valued = read(dump({"MeshNode": [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
                        "MeshElem": [[1, 2, 3, 4, 0.5, 1, 2, 3]]}))
    assert (list(valued.types), valued.cell_data["Value"].tolist()) == ([10], [[0.5, 1, 2, 3]])


def test_properties_beside_a_shape_or_an_object(dump):
    shape = read(dump({"ShapeBox3": {"Data": {"P": [1, 1, 1]}, "Properties": {"Tag": 4}}}))
    assert list(shape.groups) == ["Tag 4"]
    stray = read(dump({"MeshObject": {"ShapeBox3": {"P": [1, 1, 1]}, "Properties": {"Tag": 4}}}))
    assert '"Properties" belongs to no cells' in stray.warnings


@needs_cgal
def test_the_example_has_groups_and_direct_colours():
    grid = read(DATA / "shapes.jmsh", Groups=["die"])
    assert measure(grid)[2] == 0
    assert grid.cell_data["Color"].dtype == np.uint8
    assert len(np.unique(grid.cell_data["Color"], axis=0)) == 3
    assert "density" in grid.field_data["Comment"][0]


@pytest.mark.parametrize("options", [{}, {"ArrayEncoding": "Annotated"}] + [
    {"ArrayEncoding": "Compressed", "Compression": codec} for codec in EXPANDERS], ids=str)
def test_python_reads_what_is_written(tmp_path, options):
    def refuse(constant):
        raise ValueError(constant + " is not JSON")

    source = simple.Sphere()
    original = simple.servermanager.Fetch(source)
    assert save(tmp_path / "a.jmsh", source, **options) == ""
    document = json.loads((tmp_path / "a.jmsh").read_text(), parse_constant=refuse)
    assert list(document) == ["_DataInfo_", "MeshVertex3", "MeshTri3"]
    points = decode(document["MeshVertex3"]).astype("f4")
    triangles = decode(document["MeshTri3"]) - 1
    assert len(triangles) == original.GetNumberOfCells()
    for index, triangle in enumerate(triangles):
        corners = original.GetCell(index).GetPoints()
        assert points[triangle].tolist() == [list(corners.GetPoint(i)) for i in range(3)]
    normals = decode(document["MeshVertex3"]["Properties"]["Normals"])
    assert normals == pytest.approx(2 * points, abs=1e-6)


@pytest.mark.parametrize("name", ["a.jmsh", "a.bmsh"])
def test_groups_and_fields_come_back_after_a_filter(tmp_path, name):
    moved = simple.Transform(Input=open_file(DATA / "shapes.jmsh", Resolution=8))
    moved.Transform.Translate = [1, 2, 3]
    before = Grid(moved)
    assert save(tmp_path / name, moved, Strict=1) == ""
    assert ((tmp_path / name).read_bytes()[:2] == b"{U") == name.endswith(".bmsh")
    after = read(tmp_path / name)

    def contents(grid):
        return {group: sorted((grid.cells[i].tolist(), grid.cell_data["Color"][i].tolist(),
                               grid.cell_data["Value"][i]) for i in cells)
                for group, cells in grid.groups.items()}

    assert contents(after) == contents(before) and len(after.groups) == 7
    np.testing.assert_array_equal(after.points, before.points)
    np.testing.assert_array_equal(after.point_data["Height"], before.point_data["Height"])


def test_wedges_are_split_conformingly(dump, tmp_path):
    path = dump({"MeshVertex3": CORNERS, "MeshElem": [[1, 2, 4, 5, 6, 8], [1, 4, 3, 5, 8, 7]]})
    source = open_file(path, ElementIndexColumns=6)
    assert "Strict" in try_save(tmp_path / "b.jmsh", source, Strict=1)[0]
    assert "wedge cells split into tetrahedron cells: 2" in save(tmp_path / "b.jmsh", source)
    grid = read(tmp_path / "b.jmsh")
    assert sizes(grid.source, "Volume") == pytest.approx([1 / 6] * 6)
    assert measure(grid) == pytest.approx((6, 1, 0))


def test_a_cut_file_is_explained(tmp_path):
    (tmp_path / "cut.jmsh").write_text('{\n"MeshVertex3": [[0, 0, 0],\n[1, 0')
    grid = Grid(open_file(tmp_path / "cut.jmsh"))
    assert grid.error.endswith("cut.jmsh, line 3: the file ends inside an array")
    assert len(grid.points) == 0


def test_samples_hold_what_python_finds(samples):
    checked = 0
    for path in sorted((samples / "jmesh").glob("*.jmsh")):
        document = json.loads(path.read_text(), strict=False)
        tables = [(key, value) for key, value in document.items()
                  if key[:8] in ("MeshTri3", "MeshQuad", "MeshTet4", "MeshSurf", "MeshElem")]
        if not tables:
            continue
        grid = read(path)
        points = decode(document.get("MeshVertex3", document.get("MeshNode")))
        np.testing.assert_array_equal(grid.points, points)
        indices = np.concatenate([decode(value)[:, :4].ravel() for _, value in tables])
        np.testing.assert_array_equal(np.concatenate(grid.cells) + 1, indices)
        checked += 1
    assert checked >= 10


def test_samples_have_their_groups(samples):
    def counts(name):
        return {group: len(cells) for group, cells in read(samples / "jmesh" / name).groups.items()}

    assert counts("skull_tri_multipart_by_name_zlib.jmsh") == {
        "Outer": 3662, "Bone": 11726, "CSF": 1108, "Brain": 5940}
    assert counts("cyl_plc.jmsh") == {"Tag 1": 20, "Tag 2": 1, "Tag 3": 1}
    name = "sidecut_fiber_tet_flex.jmsh"
    labels = decode(json.loads((samples / "jmesh" / name).read_text(), strict=False)["MeshElem"])
    assert counts(name) == {f"Tag {tag}": (labels[:, 4] == tag).sum() for tag in (0, 1)}


def test_sample_polygons_with_holes_have_the_area_of_their_loops(samples):
    path = samples / "jmesh" / "sidecut_fiber_plc.jmsh"
    document = json.loads(path.read_text())
    points = np.array(document["MeshVertex3"])

    def area(loop):
        corners = points[np.array(loop) - 1]
        return np.linalg.norm(np.cross(corners, np.roll(corners, -1, 0)).sum(0)) / 2

    expected = sum(abs(area(row[:80]) - area(row[81:]))
                   for row in document["MeshPLC"]["Data"] if "_NaN_" in row)
    grid = read(path)
    assert sizes(grid.source, "Area")[grid.types == 5].sum() == pytest.approx(expected)


@needs_cgal
def test_sample_union_of_two_cubes(samples):
    grid = read(samples / "jmesh" / "twocube_csg_union.jmsh")
    assert measure(grid) == pytest.approx((42, 15, 0))
    assert list(grid.groups) == ["cube1", "cube2"] and all(grid.groups.values())
