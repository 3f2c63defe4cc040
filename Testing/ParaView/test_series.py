"""Chosen arrays, a file for each step, extractors, and the lists that tie files into a series."""
import json

import meshio
import numpy as np
import pytest
from blocks import DUCT
from helpers import (DATA, EXAMPLES, READERS, SUFFIXES, Comparison, Grid, open_file, read, run,
                     save, try_save)
from paraview import simple
from random_meshes import block

BRACKET = DATA / "bracket.msh"


def temperatures(reader):
    return {time: sorted(Grid(reader, time).point_data["Temperature"])
            for time in reader.TimestepValues}


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_choice_of_arrays(tmp_path, suffix):
    path = tmp_path / f"a{suffix}"
    warnings = save(path, block().source(), ChooseArraysToWrite=1, PointDataArrays=["temperature"])
    grid = read(path)
    assert "stress" not in warnings
    assert {"temperature", "velocity", "count", "stress"} & {*grid.point_data, *grid.cell_data} == {
        "temperature"}
    assert grid.groups.keys() >= {"steel", "copper", "floor"}


def test_chosen_array_that_is_missing_is_named(tmp_path):
    assert '"heat"' in save(tmp_path / "a.msh", block().source(), ChooseArraysToWrite=1,
                            PointDataArrays=["heat"])


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_file_for_each_step(tmp_path, suffix):
    source = open_file(BRACKET, OutputType="Blocks")
    assert "time steps" not in save(tmp_path / f"a{suffix}", source, WriteTimeSteps=1)
    assert sorted(path.name for path in tmp_path.glob(f"*{suffix}")) == [
        f"a_{step}{suffix}" for step in range(4)]
    series = open_file(tmp_path / f"a{suffix}.series")
    assert series.GetXMLName() == READERS[suffix]
    assert temperatures(series) == temperatures(open_file(BRACKET))
    assert "Times: 2, " in run("meshbridge", "info", tmp_path / f"a{suffix}.series").stdout


def test_some_steps_with_padded_numbers(tmp_path):
    save(tmp_path / "a.h5m", open_file(BRACKET), WriteTimeSteps=1, FileNameSuffix="-%03d",
         MinTimeStep=1, TimeStepStride=2)
    run("meshbridge", "convert", BRACKET, tmp_path / "b.h5m", "--write-time-steps",
        "--max-time-step", 1, "--file-name-suffix", ".%.2d")
    assert sorted(path.name for path in tmp_path.glob("*.h5m")) == [
        "a-001.h5m", "a-003.h5m", "b.00.h5m", "b.01.h5m"]
    assert list(open_file(tmp_path / "a.h5m.series").TimestepValues) == list(
        open_file(BRACKET).TimestepValues)[1::2]


@pytest.mark.parametrize("options, cause", [
    ({"FileNameSuffix": "_%s"}, "FileNameSuffix"), ({"MinTimeStep": 9}, "steps 0 to 3"),
    ({"TimeStepStride": 0}, "TimeStepStride is 0")])
def test_bad_series_options(tmp_path, options, cause):
    assert cause in try_save(tmp_path / "a.h5m", open_file(BRACKET), WriteTimeSteps=1, **options)[0]
    assert not list(tmp_path.iterdir())


def test_extractors(tmp_path):
    (tmp_path / "extract.py").write_text(f"""
from paraview.simple import *
reader = OpenDataFile({str(BRACKET)!r}, OutputType="Blocks")
for name in ("MSH", "H5M", "JMesh", "MIXD", "MIR"):
    extractor = CreateExtractor(name, reader)
    extractor.Writer.FileName = extractor.Writer.FileName.replace("{{prefix}}", "a")
GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
SaveExtracts(ExtractsOutputDirectory="out")
""")
    messages = run("pvpython", "extract.py", cwd=tmp_path).stderr
    assert "ERR|" not in messages and "time steps" not in messages
    expected = list(temperatures(open_file(BRACKET)).values())
    for suffix in SUFFIXES:
        assert [sorted(read(path).point_data["Temperature"])
                for path in sorted(tmp_path.glob(f"out/*{suffix}"))] == expected


def test_series_file_of_another_program(tmp_path):
    (tmp_path / "steps").mkdir()
    for name, seed in [("late", 1), ("early", 2)]:
        save(tmp_path / f"steps/{name}.msh", block(seed).source())
    (tmp_path / "run.msh.series").write_text(json.dumps({"file-series-version": "1.0", "files": [
        {"name": "steps/late.msh", "time": 11.5}, {"name": "steps/early.msh", "time": 2}]}))
    reader = open_file(tmp_path / "run.msh.series")
    assert list(reader.TimestepValues) == [2, 11.5]
    assert np.array_equal(Grid(reader, 11.5).points, block(1).points)


@pytest.mark.parametrize("text, cause", [
    ('{"files":\n[}', "line 2"), ("[]", '"files"'), ('{"files": [{"name": 1}]}', "entry 1"),
    ('{"files": [{"name": "gone.msh", "time": 0}]}', "gone.msh"),
    ('{"files": [{"name": "a", "time": 0}, {"name": "b", "time": 0}]}', "entry 2")])
def test_bad_series_file(tmp_path, text, cause):
    (tmp_path / "a.msh.series").write_text(text)
    assert cause in Grid(open_file(tmp_path / "a.msh.series")).error


@pytest.mark.parametrize("path", [DUCT] + [DATA / name for name in EXAMPLES], ids=lambda p: p.name)
def test_vtu_opens_in_meshio_and_keeps_all(tmp_path, path):
    vtu = tmp_path / "a.vtu"
    run("meshbridge", "convert", "--step", 0, "--strict", path, vtu)
    run("meshbridge", "diff", "--step", 0, vtu, path)
    theirs, ours = meshio.read(vtu), read(path)
    assert np.array_equal(theirs.points, ours.points)
    assert sorted(np.concatenate(theirs.cell_data["GroupId"])) == sorted(ours.cell_data["GroupId"])
    assert bytes(theirs.field_data["GroupNames"]).decode().split("\0")[:-1] == list(ours.groups)
    assert Comparison(open_file(vtu), ours.source).found == {}


def test_vtu_without_groups_opens_in_meshio_and_keeps_its_empty_arrays(tmp_path):
    (tmp_path / "a.jmsh").write_text('{"MeshVertex2": [[0, 0], [1, 0]], "MeshEdge": [[1, 2]]}')
    run("meshbridge", "convert", "--strict", "a.jmsh", "a.vtu", cwd=tmp_path)
    assert len(meshio.read(tmp_path / "a.vtu").points) == 2
    run("meshbridge", "diff", "a.vtu", "a.jmsh", cwd=tmp_path)
    assert save(tmp_path / "b.jmsh", open_file(tmp_path / "a.vtu"), Strict=1) == ""
    assert "GroupId" not in (tmp_path / "b.jmsh").read_text()


def test_vtu_keeps_text_and_its_legend(tmp_path):
    mesh = block()
    mesh.cell_data["owner"] = ["", "Zoë", "a longer text"] * (len(mesh.cells) // 3)
    save(tmp_path / "a.jmsh", mesh.source())
    run("meshbridge", "convert", "--strict", tmp_path / "a.jmsh", tmp_path / "a.vtu")
    run("meshbridge", "diff", tmp_path / "a.vtu", tmp_path / "a.jmsh")
    assert "owner" in meshio.read(tmp_path / "a.vtu").cell_data
    view = simple.CreateRenderView()
    display = simple.Show(open_file(tmp_path / "a.vtu"), view)
    simple.ColorBy(display, ("CELLS", "GroupId"))
    assert {"steel", "copper", "floor"} <= set(display.LookupTable.Annotations)
    simple.Delete(view)


def test_vtu_of_a_later_version_gives_the_mesh_and_a_warning(tmp_path):
    mesh = block()
    mesh.field_data["MeshBridgeVersion"] = np.array([3])
    simple.SaveData(str(tmp_path / "a.vtu"), mesh.source(), DataMode="Binary")
    result = run("meshbridge", "info", "--json", tmp_path / "a.vtu")
    info = json.loads(result.stdout)
    assert (info["cells"], info["groups"]) == (len(mesh.cells), [])
    assert "version 3" in result.stderr


@pytest.mark.parametrize("target", [["a.pvd"], ["a.vtu", "--write-all-time-steps"]])
def test_all_steps_as_pvd(tmp_path, target):
    run("meshbridge", "convert", "--strict", BRACKET, *target, cwd=tmp_path)
    assert temperatures(open_file(tmp_path / "a.pvd")) == temperatures(open_file(BRACKET))
    run("meshbridge", "diff", tmp_path / "a.pvd", BRACKET)


@pytest.mark.parametrize("text, cause", [
    ("<VTKFile", "not XML"), ("<a><Collection><DataSet file='a.vtp'/></Collection></a>", ".vtu")])
def test_bad_pvd(tmp_path, text, cause):
    (tmp_path / "a.pvd").write_text(text)
    message = run("meshbridge", "info", tmp_path / "a.pvd", code=2).stderr
    assert cause in message and message.count("\n") == 1
