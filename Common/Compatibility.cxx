#include "Compatibility.h"

#include "QuickArray.h"

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkNew.h>
#include <vtkSmartPointer.h>
#include <vtkTypeFloat32Array.h>
#include <vtkTypeFloat64Array.h>
#include <vtkTypeInt16Array.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>
#include <vtkTypeInt8Array.h>
#include <vtkTypeUInt16Array.h>
#include <vtkTypeUInt32Array.h>
#include <vtkTypeUInt64Array.h>
#include <vtkTypeUInt8Array.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkVersion.h>
#include <vtkWedge.h>

#include <cstring>

#define MESHBRIDGE_VTK_FROM(major, minor) (VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(major, minor, 0))

namespace meshbridge {
namespace {

/// Whether the outward face on nodes 0, 1 and 2 runs 0-1-2.
bool wedgesAreMirrored() {
  for (vtkIdType face = 0; face < 5; ++face) {
    const vtkIdType* nodes = vtkWedge::GetFaceArray(face);
    if (nodes[0] + nodes[1] + nodes[2] == 3)
      return nodes[1] == (nodes[0] + 1) % 3;
  }
  return false;
}

template <class VTKArray, class T>
vtkSmartPointer<VTKArray> adopt(Buffer<T>& values) {
  auto array = vtkSmartPointer<VTKArray>::New();
  const Index size = values.size();
  if (size > 0)
    array->SetVoidArray(values.release(), size, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return array;
}

void insertOneByOne(vtkUnstructuredGrid* grid, const Cells& cells) {
  grid->AllocateExact(cells.size(), cells.connectivity.size());
  std::vector<Index> nodes;
  std::vector<vtkIdType> ids;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    cells.getNodes(cell, nodes);
    ids.assign(nodes.begin(), nodes.end());
    if (cells.types[cell] != CellType::Polyhedron) {
      grid->InsertNextCell(static_cast<int>(cells.types[cell]), sizeOf(ids), ids.data());
      continue;
    }
    const Faces faces = cells.faces(cell);
    std::vector<vtkIdType> stream;
    for (const std::vector<Index>& face : faces) {
      stream.push_back(sizeOf(face));
      stream.insert(stream.end(), face.begin(), face.end());
    }
    grid->InsertNextCell(VTK_POLYHEDRON, sizeOf(ids), ids.data(), sizeOf(faces), stream.data());
  }
}

} // namespace

WedgeSense wedgeSense() {
  static const WedgeSense sense = wedgesAreMirrored() ? WedgeSense::Mirrored : WedgeSense::Gmsh;
  return sense;
}

void matchWedgeSense(Cells& cells) {
  turnWedges(cells, wedgeSense());
}

vtkSmartPointer<vtkAbstractArray> newArray(int type) {
#if MESHBRIDGE_VTK_FROM(9, 2) && !MESHBRIDGE_VTK_FROM(9, 5)
  switch (type) {
  case VTK_ID_TYPE:
    return vtk::TakeSmartPointer(QuickArray<vtkIdTypeArray>::New());
  case VTK_TYPE_INT8:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeInt8Array>::New());
  case VTK_TYPE_UINT8:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeUInt8Array>::New());
  case VTK_TYPE_INT16:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeInt16Array>::New());
  case VTK_TYPE_UINT16:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeUInt16Array>::New());
  case VTK_TYPE_INT32:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeInt32Array>::New());
  case VTK_TYPE_UINT32:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeUInt32Array>::New());
  case VTK_TYPE_INT64:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeInt64Array>::New());
  case VTK_TYPE_UINT64:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeUInt64Array>::New());
  case VTK_TYPE_FLOAT32:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeFloat32Array>::New());
  case VTK_TYPE_FLOAT64:
    return vtk::TakeSmartPointer(QuickArray<vtkTypeFloat64Array>::New());
  default:
    break;
  }
#endif
  return vtkSmartPointer<vtkAbstractArray>::Take(vtkAbstractArray::CreateArray(type));
}

Faces polyhedronFaces(vtkUnstructuredGrid* grid, Index cell) {
  const vtkNew<vtkIdList> stream;
  grid->GetFaceStream(cell, stream);
  if (stream->GetNumberOfIds() == 0)
    return {};
  const vtkIdType* at = stream->GetPointer(0);
  Faces faces(*at++);
  for (std::vector<Index>& face : faces) {
    face.assign(at + 1, at + 1 + *at);
    at += *at + 1;
  }
  return faces;
}

Buffer<CellType> cellTypesOf(vtkUnstructuredGrid* grid) {
  Buffer<CellType> types(grid->GetNumberOfCells());
#if !MESHBRIDGE_VTK_FROM(9, 5)
  if (!types.empty())
    std::memcpy(types.data(), grid->GetCellTypesArray()->GetPointer(0), types.size());
#else
  for (Index cell = 0; cell < types.size(); ++cell)
    types[cell] = static_cast<CellType>(grid->GetCellType(cell));
#endif
  return types;
}

vtkSmartPointer<vtkCellArray> adoptCellArray(Cells& cells) {
  auto array = vtkSmartPointer<vtkCellArray>::New();
  if (cells.size() == 0)
    return array;
  if (cells.offsets.isWide() != cells.connectivity.isWide()) {
    cells.offsets.widen();
    cells.connectivity.widen();
  }
  const auto toArray = []<class T>(Buffer<T>& values) -> vtkSmartPointer<vtkDataArray> {
    return adopt<std::conditional_t<sizeof(T) == 4, vtkTypeInt32Array, vtkTypeInt64Array>>(values);
  };
  array->SetData(cells.offsets.visit(toArray), cells.connectivity.visit(toArray));
  return array;
}

void adoptCells(vtkUnstructuredGrid* grid, Cells cells) {
  if (!cells.faceStream.empty() || cells.size() == 0) {
    insertOneByOne(grid, cells);
    return;
  }
  const vtkSmartPointer<vtkCellArray> array = adoptCellArray(cells);
#if MESHBRIDGE_VTK_FROM(9, 3)
  grid->SetCells(adopt<vtkUnsignedCharArray>(cells.types), array);
#else
  // This form does not search for polyhedra.
  grid->SetCells(adopt<vtkUnsignedCharArray>(cells.types), array, nullptr, nullptr);
#endif
}

} // namespace meshbridge
