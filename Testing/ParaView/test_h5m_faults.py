"""Bad H5M files, and with them what the two HDF5 formats share."""
import h5py
import numpy as np
import pytest
from paraview import simple

from h5m_files import CUBE, Builder
from h5m_models import write_bar, write_dagmc
from helpers import Grid, read


def error_of(path, capfd):
    grid = Grid(simple.H5MReader(FileName=[str(path)]))
    assert len(grid.points) == 0 and grid.error.startswith(str(path))
    assert "HDF5-DIAG" not in capfd.readouterr().err
    return grid.error


def put(name, place, value):
    def change(tstt):
        tstt[name][place] = value
    return change


def attribute(name, key, value):
    return lambda tstt: tstt[name].attrs.create(key, value)


def replace(name, **dataset):
    def change(tstt):
        attributes = dict(tstt.pop(name).attrs)
        tstt.create_dataset(name, **dataset).attrs.update(attributes)
    return change


HEXES = "elements/Hex8/connectivity"


@pytest.mark.parametrize("change, message", [
    (put(HEXES, (2, 5), 29), f"/tstt/{HEXES}: element 31 uses node 29, which the file does not"),
    (put(HEXES, (0, 0), 0), "element 29 uses node 0,"),
    (put(HEXES, (0, 0), 2**63 + 1), "element 29 uses node"),
    (attribute(HEXES, "start_id", 20), "start_id is 20, but the ids of /tstt/nodes go up to 28"),
    (attribute(HEXES, "start_id", 2**63 - 2), "but ids must be from 1 to 2^61"),
    (attribute(HEXES, "start_id", "one"), "the attribute start_id must be one integer"),
    (attribute("elements/Hex8", "element_type", 9), "must be of an enumeration type"),
    (replace(HEXES, data=np.ones((6, 7), int)), "the rows have 7 ids, and there is no such Hex"),
    (replace(HEXES, data=np.ones((6, 8))), "the values must be integers"),
    (replace(HEXES, shape=(2**40, 8), dtype="u8", chunks=(4, 8)), "more than a file of"),
    (replace("nodes/coordinates", data=np.ones((28, 4))), "1 to 3 coordinates, not 4"),
    (replace("nodes/tags/x", data=np.ones(29)), "/tstt/nodes/tags/x: this has 29 values for 28"),
    (replace("nodes/tags/x", data=np.ones((28, 2))), "2 components, but the tag's type has 1"),
    (replace("tags/order/values", data=[1]), "this has 1 rows, but id_list has 2 ids"),
    (replace("nodes/tags/x", data=np.ones(28), compression="lzf"), "needs the HDF5 filter 32000"),
    (put("sets/list", (1, 0), 99), "/tstt/sets/list: row 1 ends at index 99 of contents, which"),
    (put("sets/list", (1, 0), -1), "before the row above it"),
    (put("sets/list", (1, 3), 8), "set 38 is stored as ranges, but has an odd number of values"),
    (put("sets/contents", 0, 500), "set 37 contains the id 500, which nothing has"),
    (put("sets/contents", 6, 2**60), "set 39 contains the id 43, which nothing has"),
    (lambda tstt: tstt.pop(HEXES), f"/tstt/{HEXES}: this is required, but missing"),
    (lambda tstt: tstt.file.move("tstt", "materials"), "has no group /tstt"),
])
def test_a_fault_is_named(tmp_path, capfd, change, message):
    with h5py.File(write_bar(tmp_path / "a.h5m"), "r+") as file:
        change(file["tstt"])
    assert message in error_of(tmp_path / "a.h5m", capfd)


def test_a_child_that_is_no_set(tmp_path, capfd):
    with h5py.File(write_dagmc(tmp_path / "a.h5m"), "r+") as file:
        file["tstt/sets/children"][0] = 3
    assert "set 78 has 3 among its children" in error_of(tmp_path / "a.h5m", capfd)


def test_a_polyhedron_of_itself(tmp_path, capfd):
    with Builder(tmp_path / "a.h5m", CUBE) as file:
        file.elements("Polyhedron", [[9, 9, 9, 9]])
    assert "polyhedron 9 uses 9, which is the id of no face" in error_of(tmp_path / "a.h5m", capfd)


def test_sets_nested_without_end_are_refused(tmp_path, capfd):
    with Builder(tmp_path / "a.h5m", CUBE) as file:
        for number in range(10_000):
            file.set([9, 10_000], flags=10, MATERIAL_SET=number)
    assert "the sets contain one another too often" in error_of(tmp_path / "a.h5m", capfd)


@pytest.mark.parametrize("content, message", [
    (b"", "the file is empty"), (b"solid cube\n", "this is not an HDF5 file"),
    (b"# vtk DataFile Version 3.0\nMOAB\n", "this is a legacy VTK file"),
    (None, "the file is damaged or incomplete: truncated file")])
def test_a_file_of_another_kind(tmp_path, capfd, content, message):
    path = write_bar(tmp_path / "a.h5m")
    path.write_bytes(path.read_bytes()[:3000] if content is None else content)
    assert message in error_of(path, capfd)


@pytest.mark.parametrize("route", ["link", "soft link", "storage", "virtual"])
def test_other_files_are_not_followed(tmp_path, capfd, route):
    other = str(write_bar(tmp_path / "other.h5m"))
    name = "tstt/nodes/tags/x"
    with h5py.File(write_bar(tmp_path / "a.h5m"), "r+") as file:
        del file[name]
        if route == "link":
            file[name] = h5py.ExternalLink(other, name)
        elif route == "soft link":
            file["away"] = h5py.ExternalLink(other, "/")
            file[name] = h5py.SoftLink("/away/" + name)
        elif route == "storage":
            file.create_dataset(name, (28,), "f8", external=[(other, 0, 28 * 8)])
        else:
            layout = h5py.VirtualLayout((28,), "f8")
            layout[:] = h5py.VirtualSource(other, name, (28,))
            file.create_virtual_dataset(name, layout)
    assert error_of(tmp_path / "a.h5m", capfd).endswith("not followed")


def test_a_loop_of_links_ends(tmp_path, capfd):
    with h5py.File(write_bar(tmp_path / "a.h5m"), "r+") as file:
        file["tstt/tags/loop"] = h5py.SoftLink("/tstt/tags/loop")
    assert "/tstt/tags/loop: this cannot be opened" in error_of(tmp_path / "a.h5m", capfd)


def test_harmless_oddities_give_warnings(tmp_path):
    with h5py.File(write_bar(tmp_path / "a.h5m"), "r+") as file:
        file["tstt/tags/order/id_list"][0] = 900
        file["tstt/tags/note/type"] = h5py.string_dtype()
    grid = read(tmp_path / "a.h5m")
    assert "/tstt/tags/order: 1 values are for ids that nothing has" in grid.warnings
    assert "/tstt/tags/note: the tag is of a type that MOAB does not have" in grid.warnings
