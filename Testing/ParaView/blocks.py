"""Inspecting the named blocks of a reader or filter."""
from pathlib import Path

from helpers import Grid, open_file, produce, status

CASES = Path(__file__).resolve().parents[1] / "Cases"
DUCT = CASES / "msh/duct.msh"


class Blocks:
    """A copy of the collection that a source gives at some time."""

    def __init__(self, source, time=None):
        source.UpdatePipeline(time)
        self.source = source
        self.vtk = data = source.GetClientSideObject().GetOutputDataObject(0)
        assert data.IsA("vtkPartitionedDataSetCollection")
        self.assembly = data.GetDataAssembly()
        self.names = [data.GetMetaData(i).Get(data.NAME())
                      for i in range(data.GetNumberOfPartitionedDataSets())]
        self.grids = [Grid(produce(data.GetPartition(i, 0))) for i in range(len(self.names))]

    def __getitem__(self, name):
        return self.grids[self.names.index(name)]

    def tree(self, node=0):
        """The labels of the assembly, as nested dictionaries."""
        return {self.assembly.GetAttributeOrDefault(child, "label", ""): self.tree(child)
                for child in self.assembly.GetChildNodes(node, False)}

    def cells_by_label(self):
        """For each node, the numbers that the cells of its blocks have in the Grid."""
        return {self.assembly.GetAttributeOrDefault(node, "label", ""): sorted(
                    int(cell) for block in self.assembly.GetDataSetIndices(node)
                    for cell in self.grids[block].cell_data["GlobalCellIds"])
                for node in self.assembly.GetChildNodes(0)}


def read_blocks(path, time=None, **properties):
    blocks = Blocks(open_file(path, OutputType="Blocks", **properties), time)
    assert status(blocks.source)[0] == ""
    return blocks
