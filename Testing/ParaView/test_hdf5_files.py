"""What H5M and MIR share: files that another program holds, and the versions of our additions."""
import json

import h5py
import pytest

from helpers import DATA, read, run


@pytest.mark.parametrize("example", ["reactor.h5m", "truss.mir"])
@pytest.mark.parametrize("locking", ["TRUE", "FALSE"])
@pytest.mark.parametrize("layout, streams", [("earliest", False), ("latest", False),
                                             ("latest", True)])
def test_a_file_that_another_program_holds_is_read(tmp_path, example, locking, layout, streams):
    path = tmp_path / example
    with h5py.File(DATA / example) as source, h5py.File(path, "w", libver=layout) as target:
        for name in source:
            source.copy(name, target)
    with h5py.File(path, "r+", libver=layout, locking=True) as file:
        if streams:
            file.swmr_mode = True
        held = path.read_bytes()
        result = run("meshbridge", "diff", path, DATA / example,
                     env={"HDF5_USE_FILE_LOCKING": locking})
        assert path.read_bytes() == held
    assert ("open for writing" in result.stderr) if layout == "latest" else result.stderr == ""


@pytest.mark.parametrize("name, owners, attribute", [
    ("a.h5m", ["tstt"], "meshbridge_version"),
    ("a.mir", ["_x_point_numbers", "_x_point_fields", "_x_cell_fields", "_x_mesh_fields"],
     "_x_version")])
def test_of_a_later_version_only_the_mesh_is_read(tmp_path, name, owners, attribute):
    group = "a name that is longer than MOAB allows"
    (tmp_path / "a.jmsh").write_text(json.dumps({
        "MeshVertex1": {"Data": [0, 1, 3], "Properties": {"u": [1, 2, 3]}},
        f"MeshEdge({group})": [[1, 2], [2, 3]]}))
    path = tmp_path / name
    run("meshbridge", "convert", tmp_path / "a.jmsh", path)
    with h5py.File(path, "r+") as file:
        assert [file[owner].attrs.pop(attribute) for owner in owners] == [1] * len(owners)
    grid = read(path)
    assert grid.groups == {group: [0, 1]} and grid.warnings == ""

    for owner in owners:
        later = tmp_path / f"{owner}-{name}"
        later.write_bytes(path.read_bytes())
        with h5py.File(later, "r+") as file:
            file[owner].attrs[attribute] = 2
        grid = read(later)
        assert "version 2 of" in grid.warnings and "later MeshBridge" in grid.warnings
        assert grid.points[grid.cells, 0].tolist() == [[0, 1], [1, 3]]
        assert group not in grid.field_data.get("GroupNames", [])
