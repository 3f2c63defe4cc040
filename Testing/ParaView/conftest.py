import os
from pathlib import Path

import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

pytest.register_assert_rewrite("helpers")


@pytest.fixture
def samples():
    """The folder of files that other programs wrote."""
    folder = os.environ.get("MESHBRIDGE_SAMPLES")
    if not folder:
        pytest.skip("MESHBRIDGE_SAMPLES is not set")
    return Path(folder)


@pytest.fixture(autouse=True)
def shown():
    """A function that gives the errors and warnings that ParaView has shown in this test."""
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    yield window.GetOutput
    for source in reversed(sorted(simple.GetSources().values(), key=lambda s: s.GetGlobalID())):
        simple.Delete(source)
    print(window.GetOutput())
