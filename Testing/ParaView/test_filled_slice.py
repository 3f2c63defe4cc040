"""Filled Slice and Measure Volumes, against areas and volumes that are known."""
import json

import numpy as np
import pytest
from blocks import CASES, DUCT
from checking import BOX, areas_by, section, write_boxes
from h5m_files import CUBE
from helpers import DATA, Grid, arrays, open_file, read, run, status
from paraview import simple
from random_meshes import Mesh

NESTED = CASES / "h5m/nested.h5m"
FUEL, CLAD = "mat:fuel/rho:10.5", "mat:clad/rho:6.5"
ROOT2, ROOT3 = 2 ** 0.5, 3 ** 0.5


@pytest.mark.parametrize("kind", ["Grid", "Blocks"])
@pytest.mark.parametrize("origin, normal, expected", [
    ([0, 0, 0.3], [0, 0, 1], {FUEL: 4, CLAD: 12}),
    ([0, 0, 0], [1, -1, 0], {FUEL: 4 * ROOT2, CLAD: 12 * ROOT2}),
    ([0, 0, 0], [1, 1, 1], {FUEL: 3 * ROOT3, CLAD: 9 * ROOT3}),
    ([1, 1, -1], [1, 1, 1], {FUEL: 2 * ROOT3, CLAD: 9 * ROOT3}),
    ([0, 0, 1], [0, 0, 1], {FUEL: 4, CLAD: 12}), ([0, 0, 1], [0, 0, -1], {CLAD: 16}),
    ([0, 0, 2], [0, 0, 1], {CLAD: 16}), ([0, 0, -2], [0, 0, 1], {CLAD: 16}),
    ([2, 2, 0], [1, 1, 0], {}), ([2, 2, 2], [1, 1, 1], {}), ([0, 0, 9], [0, 0, 1], {})],
    ids="plain edges hexagon corners face face-back top bottom edge corner beside".split())
def test_areas(origin, normal, expected, kind, shown):
    assert section(open_file(NESTED, OutputType=kind), origin, normal) == pytest.approx(expected)
    assert shown() == ""


def test_cells_carry_volume_and_density_and_the_plane_moves():
    cut = simple.FilledSlice(Input=open_file(NESTED), Origin=[0, 0, 0.3])
    grid = Grid(cut)
    assert areas_by(grid, list(zip(grid.cell_data["Volume"], grid.cell_data["Density"]))) == (
        pytest.approx({(1, 10.5): 4, (2, 6.5): 12}))
    cut.Origin = [0, 0, 1.5]
    assert set(Grid(cut).cell_data["Volume"]) == {2} and set(Grid(cut).points[:, 2]) == {1.5}
    cut.Input.Groups, cut.Origin = [FUEL], [0, 0, 0]
    assert set(Grid(cut).cell_data["Volume"]) == {1}
    cut.Normal = [0, 0, 0]
    assert len(Grid(cut).cells) == 0 and "Normal" in status(cut)[0]


@pytest.mark.parametrize("seed", range(5))
def test_sections_add_up_to_the_volumes(seed):
    """Areas change smoothly enough with the height for the midpoint rule."""
    normal = np.random.default_rng(seed).normal(size=3)
    normal /= np.linalg.norm(normal)
    cut, sums = simple.FilledSlice(Input=open_file(NESTED), Normal=normal), np.zeros(3)
    for height in np.arange(-3.45, 3.5, 0.1):
        cut.Origin = height * normal
        grid = Grid(cut)
        for volume, area in areas_by(grid, grid.cell_data["Volume"]).items():
            sums[volume] += 0.1 * area
    assert sums[1:] == pytest.approx([8, 56], rel=0.01)


def test_many_holes(tmp_path):
    pins = [([x, y, 1], [x + 1, y + 1, 2]) for x in range(1, 17, 2) for y in range(1, 17, 2)]
    path = write_boxes(tmp_path / "a.h5m", [([0, 0, 0], [17, 17, 3]), *pins],
                       {"mat:water": [1], "mat:fuel": range(2, 66)},
                       senses={i: (i + 1, 1) for i in range(1, 65)})
    for normal in ([0, 0, 1], [0.01, 0.02, 1]):
        stretch = np.linalg.norm(normal)
        assert section(open_file(path), [8.5, 8.5, 1.5], normal) == pytest.approx(
            {"mat:fuel": 64 * stretch, "mat:water": 225 * stretch})


@pytest.mark.parametrize("normal", [[0, 0, 1], [0, 0.3, 1], [0.2, 0, 1], [0.1, 0.2, 1]])
def test_holes_that_touch_the_wall_and_each_other(tmp_path, normal):
    holes = [([0, 1, -8], [1, 2, 8]), ([1, 2, -8], [2, 3, 8]), ([1, 3, -8], [4, 3.5, 8])]
    path = write_boxes(tmp_path / "a.h5m", [([0, 0, -9], [4, 4, 9]), *holes],
                       {"mat:a": [1], "mat:b": [2, 3, 4]},
                       senses={i: (i + 1, 1) for i in (1, 2, 3)})
    stretch = np.linalg.norm(normal)
    assert section(open_file(path), [2, 2, 0.3], normal) == pytest.approx(
        {"mat:a": 12.5 * stretch, "mat:b": 3.5 * stretch})


def test_real_models_and_tissue_layers(samples, shown):
    """The pin cell's surfaces meet only to within rounding. Its radii are 7, 9 and 11."""
    pin = Grid(simple.FilledSlice(Input=open_file(samples / "h5m/dagmc_pincell.h5m")))
    areas = areas_by(pin, pin.cell_data["Volume"])
    assert [areas[1], areas[2], areas[3]] == pytest.approx(np.pi * np.array([49, 32, 40]), rel=1e-4)
    head = Grid(simple.FilledSlice(
        Input=read(samples / "jmesh/skull_tri_multipart_by_name_zlib.jmsh").source))
    assert head.field_data["GroupNames"] == ["Outer", "Bone", "CSF", "Brain"]
    assert set(head.cell_data["GroupId"]) == {0, 1, 2, 3}
    assert shown() == ""


def test_leaky_volume_is_an_outline_with_one_warning(tmp_path, shown):
    path = write_boxes(tmp_path / "a.h5m", [([0, 0, 0], [1, 1, 1]), ([2, 0, 0], [3, 1, 1])],
                       {"mat:a": [1, 2]}, faces={1: BOX[:-1]})
    cut = simple.FilledSlice(Input=open_file(path))
    for height in (0.4, 0.5):
        cut.Origin = [0, 0, height]
        grid = Grid(cut)
        assert set(zip(grid.cell_data["Volume"], grid.types)) == {(1, 5), (2, 3)}
    assert shown().count("volume 2 (mat:a) has 3 open edges") == 1


def layers(*boxes):
    """Cubes around the origin, each with its width and group. Triangles face either way."""
    names = sorted({name for _, name in boxes})
    turn = np.random.default_rng(0).permutation
    return Mesh(np.vstack([(CUBE - 0.5) * width for width, _ in boxes]),
                [(5, turn(face) + 8 * i) for i in range(len(boxes)) for face in BOX], {},
                {"GroupId": np.repeat([names.index(name) for _, name in boxes], 12).astype("i4")},
                {"GroupNames": names}).source()


@pytest.mark.parametrize("boxes, expected", [
    ([(2, "brain"), (4, "scalp"), (3, "skull")], {"brain": 4, "skull": 5, "scalp": 7}),
    ([(4, "pipe"), (3, "pipe")], {"pipe": 7}),
    ([(4, "pipe"), (3, "pipe"), (3, "water")], {"pipe": 7, "water": 9}),
    ([(4, "fluid"), (3, "brain"), (1, "fluid")], {"fluid": 8, "brain": 8})])
def test_closed_groups_of_any_mesh(boxes, expected):
    assert section(layers(*boxes), [0, 0, 0.1]) == pytest.approx(expected)


def test_solids_and_the_command(tmp_path):
    assert section(open_file(DUCT), [0, 0, 0.5]) == pytest.approx({"water": 1, "steel": 1})
    run("meshbridge", "slice", NESTED, tmp_path / "a.jmsh", "--origin", 0, -1.5, 0,
        "--normal", 0, -1, 0)
    grid = read(tmp_path / "a.jmsh")
    assert areas_by(grid, grid.cell_data["Density"]) == pytest.approx({6.5: 16})


def table_of(source):
    table = simple.MeasureVolumes(Input=source)
    table.UpdatePipeline()
    return arrays(table.GetClientSideObject().GetOutputDataObject(0).GetRowData())


def test_measures():
    table = table_of(open_file(NESTED, OutputType="Blocks"))
    assert (list(table["Volume"]), table["Material"]) == ([1, 2, 0, 0], [FUEL, CLAD] * 2)
    assert np.allclose([table[name] for name in ("Density", "Size", "Area")],
                       np.tile([[10.5, 6.5], [8, 56], [24, 120]], 2))
    assert table["Bounds"][1].tolist() == [-2, 2] * 3
    assert f"  2: {CLAD}, density 6.5, size 56, area 120, x -2 to 2," in run(
        "meshbridge", "info", NESTED).stdout
    info = json.loads(run("meshbridge", "info", "--json", DATA / "reactor.h5m").stdout)
    for total in info["materials"]:
        own = [volume["size"] for volume in info["volumes"]
               if volume["material"] == total["material"]]
        assert (total["volumes"], total["size"]) == (len(own), pytest.approx(sum(own)))


@pytest.mark.parametrize("name, expected", [
    ("dagmc_pincell", {1: 6157.483, 2: 4021.213, 3: 5026.517, 6: 7351.0}),
    ("dagmc_legacy_comp", {**dict.fromkeys(range(1, 10), 1000), 12: 11014.025})])
def test_sizes_of_real_models(samples, name, expected):
    info = json.loads(run("meshbridge", "info", "--json", samples / f"h5m/{name}.h5m").stdout)
    assert {volume["id"]: volume["size"] for volume in info["volumes"]} == pytest.approx(
        expected, abs=1e-3)
