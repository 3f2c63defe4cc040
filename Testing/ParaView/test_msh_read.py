"""Groups, fields, time, partitions and periodic links in files that Gmsh wrote."""
import gmsh
import gmsh_models as models
import numpy as np
import pytest
from helpers import Grid, open_file, read

NAMES = {(0, 4): "corner", (1, 3): "edge", (2, 1): "shared", (2, 5): "Physical Surface 5",
         (3, 1): "left room", (3, 2): "shared (2)", (3, 7): "both"}
encodings = pytest.mark.parametrize("version, binary", models.ENCODINGS)
data_encodings = pytest.mark.parametrize("version, binary",
                                         [(2.2, 0), (2.2, 1), (4.1, 0), (4.1, 1)])


def node_sets(grid, cells):
    return sorted(sorted(map(tuple, grid.points[grid.cells[cell]].round(9))) for cell in cells)


def gmsh_groups():
    places = {tag: tuple(np.round(xyz, 9)) for tag, xyz in models.nodes().items()}
    return {NAMES[key]: sorted(sorted(places[node] for node in nodes) for _, nodes in members)
            for key, (_, members) in models.groups().items()}


def group_contents(grid):
    return {name: node_sets(grid, cells) for name, cells in grid.groups.items()}


@encodings
def test_overlapping_groups_share_their_cells(tmp_path, version, binary):
    with models.session():
        models.two_rooms()
        expected, solids = gmsh_groups(), len(models.elements(3))
        models.write(tmp_path / "a.msh", version, binary)
    grid = read(tmp_path / "a.msh")
    assert group_contents(grid) == expected
    assert (grid.dimensions == 3).sum() == solids
    left = grid.groups["left room"]
    assert set(grid.cell_data["PhysicalTag"][left]) == set(grid.cell_data["EntityTag"][left]) == {1}
    assert grid.warnings == ""
    ticked = read(tmp_path / "a.msh", Groups=["both", "left room", "edge"])
    assert node_sets(ticked,
                     range(len(ticked.cells))) == sorted(expected["both"] + expected["edge"])


def test_ungrouped_elements_stay(tmp_path):
    with models.session(SaveAll=1):
        models.two_rooms()
        expected, elements = gmsh_groups(), models.elements()
        models.write(tmp_path / "a.msh")
    grid = read(tmp_path / "a.msh")
    assert sorted(grid.cell_data["ElementTag"]) == sorted(elements)
    assert group_contents(grid) == expected
    ungrouped = grid.cell_data["GroupId"] == -1
    assert ungrouped.any() and (grid.cell_data["PhysicalTag"][ungrouped] == 0).all()


@pytest.mark.parametrize("version", [2.2, 4.1])
def test_entity_with_a_minus_sign_is_in_its_group_once(tmp_path, version):
    with models.session() as model:
        models.periodic_square()
        model.addPhysicalGroup(2, [1], 1)
        model.addPhysicalGroup(2, [-1], 2)
        count = len(models.elements(2))
        models.write(tmp_path / "a.msh", version)
    assert read(tmp_path / "a.msh").groups == {
        "Physical Surface 1": list(range(count)), "Physical Surface 2": list(range(count))}


@encodings
def test_parametric_nodes(tmp_path, version, binary):
    with models.session(SaveParametric=1):
        models.block("tetrahedron", 2)
        expected = models.nodes()
        models.write(tmp_path / "a.msh", version, binary)
    grid = read(tmp_path / "a.msh")
    assert np.allclose(grid.points, [expected[tag] for tag in grid.point_data["NodeTag"]])


@encodings
def test_periodic_nodes_name_their_masters(tmp_path, version, binary):
    with models.session():
        models.periodic_square()
        models.write(tmp_path / "a.msh", version, binary)
    grid = read(tmp_path / "a.msh")
    places = dict(zip(grid.point_data["NodeTag"], grid.points))
    masters = grid.point_data["PeriodicMaster"]
    assert ((masters >= 0) == np.isclose(grid.points[:, 0], 1)).all()
    assert np.allclose(grid.points[masters >= 0] - [places[m] for m in masters[masters >= 0]],
                       [1, 0, 0])


@data_encodings
def test_fields_go_by_tag_and_play_in_time(tmp_path, version, binary):
    path = tmp_path / "a.msh"
    with models.session():
        models.block("tetrahedron")
        models.write(path, version, binary)
        nodes, solids = models.nodes(), models.elements(3)
        backwards = sorted(nodes, reverse=True)
        models.add_view(path, "moved", "NodeData", [
            (time, {tag: np.multiply(nodes[tag], time) for tag in backwards})
            for time in (0.5, 1.5, 4)], 3)
        models.add_view(path, "pair", "NodeData",
                        [(0, {tag: (tag, -tag) for tag in backwards[::2]})], 2)
        models.add_view(path, "late", "ElementData", [
            (time, {tag: tag * time for tag in solids}) for time in (2, 3)])
    reader = open_file(path)
    assert list(reader.TimestepValues) == [0.5, 1.5, 2, 3, 4]
    for time, moved, late in [(4, 4, 3), (0.5, 0.5, np.nan), (2.5, 1.5, 2)]:
        grid = Grid(reader, time)
        tags = grid.point_data["NodeTag"]
        assert np.allclose(grid.point_data["moved"], grid.points * moved)
        assert np.array_equal(grid.point_data["pair"][:, 1],
                              np.where(np.isin(tags, backwards[::2]), -tags, np.nan),
                              equal_nan=True)
        assert np.array_equal(grid.cell_data["late"], np.where(
            grid.dimensions == 3, grid.cell_data["ElementTag"] * late, np.nan), equal_nan=True)
    assert grid.warnings == ""


def test_changing_the_time_keeps_the_parsed_mesh(tmp_path):
    path = tmp_path / "a.msh"
    with models.session():
        models.block("hexahedron")
        models.write(path)
        models.add_view(path, "T", "NodeData",
                        [(t, {tag: t for tag in models.nodes()}) for t in (0, 1)])
    reader = open_file(path)
    first, second = Grid(reader, 0), Grid(reader, 1)
    assert first.vtk.GetCells() is second.vtk.GetCells()
    assert (first.point_data["T"][0], second.point_data["T"][0]) == (0, 1)


@data_encodings
@pytest.mark.parametrize("shape, order", [("tetrahedron", 1), ("tetrahedron", 2), ("prism", 1),
                                          ("prism", 2), ("hexahedron", 3), ("pyramid", 1)])
def test_jumps_in_element_node_data(tmp_path, version, binary, shape, order):
    path = tmp_path / "a.msh"
    with models.session():
        models.block(shape, order)
        models.write(path, version, binary)
        nodes = models.nodes()
        models.add_view(path, "jump", "ElementNodeData", [(0, {
            tag: [100 * tag + np.dot(nodes[node], [1, 2, 4]) for node in own]
            for tag, (_, own) in models.elements(3).items()})])
    apart = read(path, UnsharePoints=1, Dimensions=["3D"])
    sums = {}
    for cell, tag in zip(apart.cells, apart.cell_data["ElementTag"]):
        values = apart.point_data["jump"][cell]
        assert np.allclose(values, 100 * tag + apart.points[cell] @ [1, 2, 4], rtol=0, atol=1e-7)
        for node, value in zip(apart.point_data["NodeTag"][cell], values):
            sums.setdefault(node, []).append(value)
    assert apart.warnings == ""
    joined = read(path)
    assert np.allclose(joined.point_data["jump"],
                       [np.mean(sums[tag]) for tag in joined.point_data["NodeTag"]])
    assert "averaged at the nodes; turn on UnsharePoints" in joined.warnings


@pytest.mark.parametrize("shape, corners", [("tetrahedron", 4), ("hexahedron", 8), ("prism", 6)])
def test_linear_data_on_quadratic_elements_is_interpolated(tmp_path, shape, corners):
    path = tmp_path / "a.msh"
    with models.session():
        models.block(shape, 2)
        models.write(path)
        nodes, solids = models.nodes(), models.elements(3)
    with open(path, "a") as file:
        print(f'$ElementNodeData\n1\n"f"\n1\n0\n3\n0\n1\n{len(solids)}', file=file)
        for tag, (_, own) in solids.items():
            print(tag, corners, *[np.dot(nodes[n], [1, 2, 4]) for n in own[:corners]], file=file)
        print("$EndElementNodeData", file=file)
    grid = read(path)
    assert np.allclose(grid.point_data["f"], grid.points @ [1, 2, 4])


def test_data_file_attaches_to_a_mesh(tmp_path):
    with models.session():
        models.block("prism")
        models.write(tmp_path / "mesh.msh")
        models.add_view(tmp_path / "result.msh", "T", "NodeData", [
            (t, {tag: t + xyz[0] for tag, xyz in models.nodes().items()}) for t in (1, 2)])
    alone = Grid(open_file(tmp_path / "result.msh"))
    assert "holds data but no mesh" in alone.error and "DataFiles" in alone.error
    grid = read(tmp_path / "mesh.msh", 2, DataFiles=[str(tmp_path / "result.msh")])
    assert np.allclose(grid.point_data["T"], 2 + grid.points[:, 0])
    assert list(grid.source.TimestepValues) == [1, 2]


def test_file_series_plays_as_time(tmp_path):
    paths = [tmp_path / f"run_{i}.msh" for i in (1, 2, 3)]
    for i, path in enumerate(paths):
        with models.session():
            models.block("hexahedron", divisions=i + 1)
            models.write(path)
            models.add_view(path, "T", "NodeData", [(10 + i, {tag: i for tag in models.nodes()})])
    reader = open_file(paths)
    assert list(reader.TimestepValues) == [10, 11, 12]
    for i in (2, 0, 1):
        grid = Grid(reader, 10 + i)
        assert (len(grid.points), set(grid.point_data["T"])) == ((i + 2) ** 3, {i})


def write_partitioned(path, version, binary, split):
    with models.session(PartitionCreateGhostCells=1, PartitionSplitMeshFiles=split) as model:
        models.two_rooms(0.35)
        expected = gmsh_groups()
        model.mesh.partition(3)
        sizes = {}
        for entity in model.getEntities(3):
            if model.getType(*entity) == "Partition volume":
                part = model.getPartitions(*entity)[0]
                sizes[part] = sizes.get(part, 0) + len(models.elements(*entity))
        models.write(path, version, binary)
    return expected, sizes


@encodings
@pytest.mark.parametrize("opened", ["a.msh", "a_2.msh", ["a_1.msh", "a_2.msh", "a_3.msh"]], ids=str)
def test_partitions_make_one_mesh(tmp_path, version, binary, opened):
    expected, sizes = write_partitioned(tmp_path / "a.msh", version, binary, opened != "a.msh")
    grid = read([tmp_path / n for n in opened] if isinstance(opened, list) else tmp_path / opened)
    assert group_contents(grid) == expected
    parts = grid.cell_data["Partition"][grid.dimensions == 3]
    assert dict(zip(*np.unique(parts, return_counts=True))) == sizes
    assert len(np.unique(grid.points, axis=0)) == len(grid.points)
    assert "vtkGhostType" not in grid.cell_data
    assert (grid.warnings, list(grid.source.TimestepValues)) == ("", [])


@pytest.mark.parametrize("version, binary", [(4.0, 0), (4.1, 0), (4.1, 1)])
def test_lone_partition_has_ghost_cells(tmp_path, version, binary):
    _, sizes = write_partitioned(tmp_path / "a.msh", version, binary, 1)
    grid = read(tmp_path / "a_2.msh", ReadAllPartitions=0, Dimensions=["3D"])
    ghosts = grid.cell_data["vtkGhostType"] == 1
    assert (~ghosts).sum() == sizes[2] and grid.vtk.HasAnyGhostCells()
    assert set(grid.cell_data["Partition"][~ghosts]) == {2}
    assert set(grid.cell_data["Partition"][ghosts]) <= {1, 3}
    (tmp_path / "a_3.msh").unlink()
    warnings = read(tmp_path / "a_2.msh").warnings
    assert "only partition 2 is shown, because a_3.msh is missing" in warnings


def test_sample_partition_has_its_ghosts(samples):
    grid = read(samples / "msh/dealii_unit-square-colored_2.msh", Dimensions=["2D"])
    assert (len(grid.cells), grid.cell_data["vtkGhostType"].sum()) == (35, 11)


def test_sample_interfaces_join_no_group(samples):
    grid = read(samples / "msh/lehrfempp_piece_of_cake.msh")
    assert {name: list(grid.cell_data["ElementTag"][cells])
            for name, cells in grid.groups.items()} == {
        "origin": [1], "arc": [2, 3], "Physical Surface 3": [4, 5]}


def test_sample_encodings_agree(samples):
    grids = [read(samples / f"msh/petsc_gmsh-3d-{name}.msh")
             for name in ("ascii_v4", "binary_v4", "binary-64", "ascii_v2")]
    for grid in grids[1:]:
        assert node_sets(grid, range(524)) == node_sets(grids[0], range(524))
        assert (grid.point_data["PeriodicMaster"] >= 0).sum() == (
            grids[0].point_data["PeriodicMaster"] >= 0).sum() > 0


def test_large_text_is_parsed_in_parallel_like_binary(tmp_path):
    with models.session():
        models.block("hexahedron", divisions=34)
        paths = [models.write(tmp_path / f"{v}-{b}.msh", v, b) for v, b in models.ENCODINGS]
        gmsh.option.setNumber("Mesh.Binary", 0)
        models.add_view(paths[0], "x", "NodeData",
                        [(0, {t: p[0] for t, p in models.nodes().items()})])
    grids = [read(path) for path in paths]
    for grid in grids[:-1]:
        assert np.allclose(grid.points, grids[-1].points)
        assert np.array_equal(np.concatenate(grid.cells), np.concatenate(grids[-1].cells))
    assert np.allclose(grids[0].point_data["x"], grids[0].points[:, 0])
