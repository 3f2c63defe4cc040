"""The meshbridge command."""
import json
import os
import pty
import re

import gmsh_models as models
import pytest
from helpers import DATA, EXAMPLES, READERS, Comparison, read, run, save
from paraview import simple
from random_meshes import block


def meshbridge(*arguments, **options):
    return run("meshbridge", *arguments, **options)


def test_help_and_version():
    assert all(word in meshbridge("--help").stdout for word in ("info", "convert", "diff"))
    assert all(flag in meshbridge("convert", "--help").stdout
               for flag in ("--strict", "--binary", "--write-all-time-steps", "--no-merge-points"))
    assert meshbridge("--version").stdout.startswith("meshbridge 0.")


def test_info(tmp_path):
    with models.session():
        models.two_rooms()
        solids, points = len(models.elements(3)), len(models.nodes())
        path = models.write(tmp_path / "a.msh")
        models.add_view(path, "T", "NodeData", [(time, {1: 0}) for time in (0.5, 2)])
    info = json.loads(meshbridge("info", "--json", path).stdout)
    assert (info["format"], info["points"],
            info["cell_types"]["tetrahedron"]) == ("MSH", points, solids)
    assert (info["bounds"], info["times"],
            info["inverted_cells"]) == ([0, 2, 0, 1, 0, 1], [0.5, 2], 0)
    assert {"name": "both", "cells": solids, "volume": pytest.approx(2)} in info["groups"]
    assert {"name": "T", "association": "point", "type": "float64",
            "components": 1} in info["fields"]
    text = meshbridge("info", path).stdout
    assert f"  both: {solids} cells, volume 2\n" in text and "Times: 0.5, 2\n" in text


def test_info_counts_inverted_cells(tmp_path):
    mesh = block()
    mesh.cells[0][1][:2] = mesh.cells[0][1][1::-1]
    save(tmp_path / "a.msh", mesh.source())
    assert "Inverted cells: 1\n" in meshbridge("info", tmp_path / "a.msh").stdout
    assert "Inverted cells: 0\n" in meshbridge("info", "--fix-inverted-cells",
                                               tmp_path / "a.msh").stdout


@pytest.mark.parametrize("example", EXAMPLES)
def test_vtu_holds_everything_and_paraview_reads_it(tmp_path, example):
    copy, back = tmp_path / "a.vtu", tmp_path / example
    assert meshbridge("convert", "--strict", "--step=0", DATA / example, copy).stderr == ""
    meshbridge("diff", "--step=0", copy, DATA / example)
    assert Comparison(simple.OpenDataFile(str(copy)), read(DATA / example).source).found == {}
    meshbridge("convert", "--strict", copy, back)
    meshbridge("diff", "--step=0", back, DATA / example)


def test_odd_names_survive_in_vtu(tmp_path):
    mesh = block(names=('a "b" <c>', "é\n", "&"))
    mesh.point_data['x "y" <&> é'] = mesh.point_data["count"]
    save(tmp_path / "a.jmsh", mesh.source())
    meshbridge("convert", "--strict", tmp_path / "a.jmsh", tmp_path / "a.vtu")
    meshbridge("diff", tmp_path / "a.vtu", tmp_path / "a.jmsh")


@pytest.mark.parametrize("suffix", READERS)
def test_convert_reports_losses_and_strict_refuses_them(tmp_path, suffix):
    target = tmp_path / f"a{suffix}"
    refused = meshbridge("convert", "--strict", DATA / "bracket.msh", target, code=2)
    assert "time steps left out" in refused.stderr and list(tmp_path.iterdir()) == []
    assert "saved with changes" in meshbridge("convert", DATA / "bracket.msh", target).stderr
    assert "Foot" in read(target).groups


def test_convert_takes_the_options_of_reader_and_writer(tmp_path):
    target = tmp_path / "a.msh"
    meshbridge("convert", DATA / "cylinder.minf", target, "--binary", "--format-version", "2.2",
               "--write-all-time-steps", "--time-step-size=0.5", "--group", "near field", "--group",
               "inlet")
    assert target.read_bytes().startswith(b"$MeshFormat\n2.2 1 8\n")
    model = models.load(target)
    assert [time for _, time, _ in model["views"]["pressure"]] == [0, 0.5, 1, 1.5, 2]
    assert {name
            for name, members in model["groups"].values() if members} == {"near field", "inlet"}


def test_diff_exit_codes(tmp_path):
    mesh = block()
    save(tmp_path / "a.msh", mesh.source())
    save(tmp_path / "b.h5m", mesh.renumbered().source())
    mesh.points[3, 0] += 0.01
    save(tmp_path / "c.jmsh", mesh.source())
    assert meshbridge("diff", "a.msh", "b.h5m", cwd=tmp_path).stdout == "The meshes are equal.\n"
    assert meshbridge("diff", "a.msh", "c.jmsh", cwd=tmp_path, code=1).stdout == (
        "Moved points: 1, by up to 0.01\nThe meshes differ.\n")
    meshbridge("diff", "--tolerance", "0.02", "a.msh", "c.jmsh", cwd=tmp_path)
    assert meshbridge("diff", "a.msh", "d.msh", cwd=tmp_path, code=2).stderr == (
        "error: d.msh: cannot open the file: No such file or directory\n")


def test_diff_compares_every_step(tmp_path):
    meshbridge("convert", "--write-all-time-steps", DATA / "cylinder.minf", tmp_path / "a.minf")
    meshbridge("diff", tmp_path / "a.minf", DATA / "cylinder.minf")
    data = tmp_path / "a.data"
    data.write_bytes(data.read_bytes()[:-8] + bytes(8))
    assert 'Step 4: Changed values of point array "pressure": 1' in meshbridge(
        "diff", tmp_path / "a.minf", DATA / "cylinder.minf", code=1).stdout


@pytest.mark.parametrize("arguments, message", [
    ([], "subcommand"), (["convert", "bracket.msh"], "OUT"),
    (["convert", "bracket.msh", "a.stl"], "must end in"),
    (["info", "--resolution=9", "bracket.msh"], "--resolution does not apply"),
    (["info", "--resolution=fine", "shapes.jmsh"], "takes an integer"),
    (["convert", "--format-version=3", "bracket.msh", "a.msh"], "must be one of"),
    (["info", "--step=4", "bracket.msh"], "its steps are 0 to 3"),
    (["info", "../LICENSE"], "not a file of")])
def test_misuse_is_explained(arguments, message):
    assert message in meshbridge(*arguments, cwd=DATA, code=2).stderr


def test_progress_shows_on_a_terminal_only(tmp_path):
    screen, terminal = pty.openpty()
    meshbridge("convert", DATA / "truss.mir", tmp_path / "a.mir", stderr=terminal)
    assert re.search(rb"\r.*Writing +\d+%", os.read(screen, 4096))
    os.close(screen)
    os.close(terminal)
    assert meshbridge("convert", DATA / "truss.mir", tmp_path / "a.mir").stderr == ""


def test_what_the_reader_leaves_out_counts(tmp_path):
    slab = tmp_path / "slab.minf"
    meshbridge("convert", "--space-time", DATA / "cylinder.minf", slab)
    assert "were not read" in meshbridge("convert", "--strict", slab, tmp_path / "a.vtu",
                                         code=2).stderr
    assert "equal, as far as they were read" in meshbridge("diff", slab, slab).stdout
