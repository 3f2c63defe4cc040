"""Every public sample opens through OpenDataFile and gives the values that its manifest lists."""
import csv
import os
from pathlib import Path

import numpy as np
import pytest
from helpers import read

READERS = {"msh": "MSHReader", "h5m": "H5MReader", "jmesh": "JMeshReader", "mir": "MIRReader",
           "mixd": "MIXDReader"}


def manifest():
    folder = os.environ.get("MESHBRIDGE_SAMPLES")
    if not folder:
        return [{"file": "all"}]
    with open(Path(folder) / "MANIFEST.tsv", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize("row", manifest(), ids=lambda row: row["file"])
def test_sample_gives_its_listed_values(samples, row):
    grid = read(samples / row["file"])
    assert grid.source.GetXMLName() == READERS[row["file"].split("/")[0]]
    assert len(grid.points) > 0
    dimension = grid.dimensions.max()
    cells = [grid.points[np.unique(cell)].astype(float)
             for cell, own in zip(grid.cells, grid.dimensions) if own == dimension]
    found = {"points": len(grid.points), "dimension": dimension, "cells": len(cells)}
    assert {key: value for key, value in found.items() if row[key]} == {
        key: int(row[key]) for key in found if row[key]}
    if row["spread"]:
        spread = sum(((nodes - nodes.mean(axis=0)) ** 2).sum() for nodes in cells)
        assert spread == pytest.approx(float(row["spread"]), rel=1e-5)
