"""Reading a file in pieces, as the ranks of a parallel run do."""
from vtkmodules.util.numpy_support import vtk_to_numpy


def cells_of_pieces(reader, time, array, count=3):
    """The values of an array on each cell of each piece, sorted."""
    algorithm, cells = reader.GetClientSideObject(), []
    for piece in range(count):
        algorithm.UpdateTimeStep(time, piece, count, 0)
        grid = algorithm.GetOutputDataObject(0)
        for cell in range(grid.GetNumberOfCells()):
            ids = grid.GetCell(cell).GetPointIds()
            nodes = [ids.GetId(i) for i in range(ids.GetNumberOfIds())]
            cells.append(list(vtk_to_numpy(grid.GetPointData().GetArray(array))[nodes])
                         if grid.GetPointData().HasArray(array)
                         else [grid.GetCellData().GetArray(array).GetValue(cell)])
    return sorted(cells)
