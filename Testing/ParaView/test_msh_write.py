"""What Gmsh and meshio make of our MSH files."""
import gmsh
import gmsh_models as models
import meshio
import numpy as np
import pytest
from helpers import DATA, ROOT, Comparison, Grid, read, run, save, status, try_save
from paraview import simple
from random_meshes import block

CASES = ROOT / "Testing/Cases/msh"

encodings = pytest.mark.parametrize("options", [
    {"FormatVersion": version, "Binary": binary} for version in ("2.2", "4.1")
    for binary in (0, 1)],
    ids=lambda options: "-".join(map(str, options.values())))


@pytest.fixture
def rooms(tmp_path):
    path = tmp_path / "rooms.msh"
    with models.session(SaveAll=1):
        models.two_rooms()
        models.write(path, binary=1)
        nodes = models.nodes()
        models.add_view(path, "flow", "NodeData", [
            (t, {tag: np.multiply(xyz, t / 3) for tag, xyz in nodes.items()}) for t in (0.1, 0.7)],
                        3)
        models.add_view(path, "load", "ElementData", [
            (t, {tag: t / tag for tag in models.elements(2)}) for t in (0.1, 0.7)])
    return path


@pytest.fixture
def square(tmp_path):
    with models.session():
        models.periodic_square()
        return models.write(tmp_path / "square.msh", binary=1)


def periodic_pairs(model):
    return {entity: (master, sorted(zip(nodes, masters)), list(affine))
            for entity, (master, nodes, masters, affine) in model["periodic"].items() if len(nodes)}


@encodings
def test_gmsh_finds_the_same_model(tmp_path, rooms, options):
    assert save(tmp_path / "b.msh", read(rooms).source, WriteAllTimeSteps=1, **options) == ""
    before, after = models.load(rooms), models.load(tmp_path / "b.msh")
    for part in ("nodes", "groups", "views"):
        assert after[part] == before[part]
    if options["FormatVersion"] == "4.1":
        assert (after["elements"], after["entities"]) == (before["elements"], before["entities"])
    else:
        assert before["elements"].items() <= after["elements"].items()
        assert set(after["elements"].values()) == set(before["elements"].values())


@encodings
def test_we_read_back_the_same_grid(tmp_path, rooms, options):
    before = read(rooms, 0.7)
    save(tmp_path / "b.msh", before.source, WriteAllTimeSteps=1, **options)
    after = read(tmp_path / "b.msh", 0.7)
    assert np.array_equal(after.points, before.points)
    assert np.array_equal(np.concatenate(after.cells), np.concatenate(before.cells))
    assert after.groups == before.groups
    for name, values in before.cell_data.items():
        assert np.array_equal(after.cell_data[name], values, equal_nan=True)


def test_only_the_shown_step_is_saved_by_default(tmp_path, rooms):
    writer = simple.CreateWriter(str(tmp_path / "b.msh"), read(rooms).source)
    writer.UpdatePipeline(0.7)
    assert "time steps left out, as WriteAllTimeSteps is off: 1" in status(writer)[1]
    steps = models.load(rooms)["views"]["flow"]
    assert models.load(tmp_path / "b.msh")["views"]["flow"] == steps[1:]


@encodings
def test_periodic_links_survive(tmp_path, square, options):
    assert save(tmp_path / "b.msh", read(square).source, **options) == ""
    if options["FormatVersion"] == "4.1":
        pairs = periodic_pairs(models.load(square))
        assert periodic_pairs(models.load(tmp_path / "b.msh")) == pairs != {}
    # Gmsh skips the links of version 2.2, even its own.
    before, after = [[(dimension, tags, list(affine), pairs.tolist())
                      for dimension, tags, affine, pairs in meshio.read(path, "gmsh").gmsh_periodic]
                     for path in (square, tmp_path / "b.msh")]
    assert after == before != []


def test_periodic_links_follow_a_transform(tmp_path, square):
    moved = simple.Transform(Input=read(square).source)
    moved.Transform.Scale = [3, 1, 1]
    assert save(tmp_path / "b.msh", moved) == ""
    _, pairs, affine = periodic_pairs(models.load(tmp_path / "b.msh"))[1, 2]
    assert pairs == periodic_pairs(models.load(square))[1, 2][1]
    assert affine[3] == pytest.approx(3)


def test_periodic_links_keep_the_nodes_that_survive_a_clip(tmp_path, square):
    clip = simple.Clip(Input=read(square).source)
    clip.ClipType.Origin, clip.ClipType.Normal = [0, 0.6, 0], [0, 1, 0]
    assert "periodic pairs dropped with their nodes" in save(tmp_path / "b.msh", clip)
    model = models.load(tmp_path / "b.msh")
    pairs = periodic_pairs(model)[1, 2][1]
    assert 0 < len(pairs) < len(periodic_pairs(models.load(square))[1, 2][1])
    for node, master in pairs:
        assert np.allclose(np.subtract(model["nodes"][node], model["nodes"][master]), [1, 0, 0])


@encodings
def test_partitions_survive(tmp_path, options):
    with models.session() as model:
        models.two_rooms(0.35)
        model.mesh.partition(3)
        models.write(tmp_path / "a.msh")
    before = read(tmp_path / "a.msh")
    assert save(tmp_path / "b.msh", before.source, **options) == ""
    after = read(tmp_path / "b.msh")

    def by_tag(grid):
        return sorted(zip(*[grid.cell_data[name] for name in
                            ("ElementTag", "Partition", "EntityTag", "PhysicalTag")]))
    assert by_tag(after) == by_tag(before)
    groups = models.load(tmp_path / "b.msh")["groups"]
    assert len(groups[3, 7][1]) == (before.dimensions == 3).sum()


@encodings
def test_meshio_reads_data_from_elsewhere(tmp_path, options):
    source = simple.Elevation(Input=simple.Wavelet(WholeExtent=[0, 3, 0, 2, 0, 1]))
    assert save(tmp_path / "a.msh", source, **options) == ""
    expected = Grid(simple.AppendDatasets(Input=source))
    mesh = meshio.read(tmp_path / "a.msh", "gmsh")
    assert np.array_equal(mesh.points, expected.points)
    assert mesh.cells_dict["hexahedron"].shape == (6, 8)
    assert np.array_equal(mesh.point_data["RTData"], expected.point_data["RTData"])
    assert read(tmp_path / "a.msh").point_data["RTData"].dtype == np.float32


def test_group_array_makes_the_groups(tmp_path):
    source = simple.Calculator(Input=simple.GenerateIds(Input=simple.Sphere()),
                               AttributeType="Cell Data",
                               ResultArrayName="Zone", Function="3 + 4 * (CellIds > 9)")
    save(tmp_path / "a.msh", source, GroupArray="Zone")
    groups = models.load(tmp_path / "a.msh")["groups"]
    assert {key: (name, len(members)) for key, (name, members) in groups.items()} == {
        (2, 3): ("Zone 3", 10), (2, 7): ("Zone 7", 86)}
    error, _ = try_save(tmp_path / "b.msh", source, GroupArray="Nowhere")
    assert 'GroupArray is "Nowhere", but there is no such cell array' in error


def test_strict_refuses_a_loss_and_keeps_the_old_file(tmp_path, shown):
    path = tmp_path / "a.msh"
    path.write_text("old")
    error, _ = try_save(path, simple.Cylinder(), Strict=1)
    assert "Strict forbids" in error and "polygon" in error and error in shown()
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
    assert save(path, simple.Cylinder()).count("saved with changes") == 1


@pytest.mark.parametrize("example, version", [("truss.mir", "4.1"), ("reactor.h5m", "2.2")])
def test_new_tags_count_up_as_meshio_needs(tmp_path, example, version):
    grid = read(DATA / example)
    save(tmp_path / "a.msh", simple.CellSize(Input=grid.source), FormatVersion=version, Binary=1)
    areas = np.concatenate(meshio.read(tmp_path / "a.msh").cell_data["Area"])
    assert set(areas) == set(Grid(simple.CellSize(Input=grid.source)).cell_data["Area"])


def test_namesakes_that_a_filter_puts_in_one_dimension_stay_apart(tmp_path, rooms):
    skin = simple.ExtractSurface(Input=read(rooms).source)
    save(tmp_path / "b.msh", skin)
    found = Comparison(read(tmp_path / "b.msh").source, skin, CompareFields=0).found
    assert found == {}


@pytest.mark.parametrize("version", [2.2, 4.1])
def test_lists_of_ghosts_are_reported(tmp_path, version):
    with models.session(PartitionCreateGhostCells=1) as model:
        models.two_rooms()
        model.mesh.partition(2)
        path = models.write(tmp_path / "a.msh", version)
    assert "no longer listed as ghosts" in save(tmp_path / "b.msh", read(path).source)


def signed_groups(path):
    """The physical tags of each entity, with their signs, as Gmsh writes them again."""
    with models.session():
        gmsh.open(str(path))
        text = models.write(path.with_name("again.msh")).read_text()
    rows = text[text.index("$Entities"):text.index("$EndEntities")].splitlines()[2:]
    return [row.split()[8:8 + int(row.split()[7])] for row in rows]


@encodings
def test_negative_physical_tag_stays(tmp_path, options):
    source = CASES / "negative-group.msh"
    assert read(source).groups["Physical Curve 3"] == [0]
    for name in ("a.msh", "b.msh"):
        assert save(tmp_path / name, read(source).source, **options) == ""
        source = tmp_path / name
        assert signed_groups(source) == [["-3"], ["5"], ["7"]]


@encodings
def test_physical_tag_0_stays_where_the_version_has_it(tmp_path, options):
    warnings = save(tmp_path / "a.msh", read(CASES / "group-zero.msh").source, **options)
    groups = list(models.load(tmp_path / "a.msh")["groups"])
    if options["FormatVersion"] == "4.1":
        assert (groups, warnings) == ([(1, 0), (1, 5), (2, 7)], "")
    else:
        assert groups == [(1, 5), (1, 6), (2, 7)]
        assert 'groups given another number: 1 ("Physical Curve 0")' in warnings


@pytest.mark.parametrize("name", ["a.msh", "a.minf"])
def test_renumbered_labels_are_reported(tmp_path, name):
    mesh = block()
    mesh.cell_data = {"zone": np.resize(np.array([0, -1, -3, 4], np.int32), len(mesh.cells))}
    assert 'groups given another number: 3 ("zone -3", "zone -1", "zone 0")' in save(
        tmp_path / name, mesh.source(), GroupArray="zone")


def test_arrays_that_gmsh_cannot_show_are_reported_and_kept(tmp_path):
    mesh = block()
    mesh.point_data["pair"] = mesh.points[:, :2]
    assert '1, 3 or 9 components: 2 ("pair", "stress")' in save(tmp_path / "a.msh", mesh.source())
    assert np.array_equal(read(tmp_path / "a.msh").point_data["pair"], mesh.points[:, :2])


@pytest.mark.parametrize("ending, version", [(".msh2", "2.2"), (".msh4", "4.1")])
def test_ending_chooses_the_version(tmp_path, square, ending, version):
    assert save(tmp_path / f"a{ending}", read(square).source) == ""
    run("meshbridge", "convert", square, tmp_path / f"b{ending}")
    for path in tmp_path.glob(f"*{ending}"):
        assert path.read_text().startswith(f"$MeshFormat\n{version} 0 8\n")
        assert models.load(path)["elements"] == models.load(square)["elements"]


def test_types_of_a_later_version_are_left_out(tmp_path):
    path = tmp_path / "a.msh"
    save(path, block().source())
    assert read(path).point_data["count"].dtype == np.int32
    assert "count" in models.load(path)["views"]
    (tmp_path / "b.msh").write_text(path.read_text().replace("version 1", "version 2 is new"))
    grid = read(tmp_path / "b.msh")
    assert grid.point_data["count"].dtype == np.float64
    assert "version 2 of $MeshBridgeTypes is from a later MeshBridge" in grid.warnings
