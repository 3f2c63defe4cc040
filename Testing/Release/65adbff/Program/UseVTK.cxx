// Uses the VTK classes as release 65adbff installed them: use_vtk FILES SCRATCH, both folders.
#include "Expect.h"

#include <ArrayConversion.h>
#include <CollectMesh.h>
#include <Compatibility.h>
#include <GridToMesh.h>
#include <MeshToGrid.h>
#include <OptionMacros.h>
#include <Reporting.h>
#include <vtkCompareMeshes.h>
#include <vtkH5MReader.h>
#include <vtkH5MWriter.h>
#include <vtkJMeshReader.h>
#include <vtkJMeshWriter.h>
#include <vtkMIRReader.h>
#include <vtkMIRWriter.h>
#include <vtkMIXDReader.h>
#include <vtkMIXDWriter.h>
#include <vtkMSHReader.h>
#include <vtkMSHWriter.h>
#include <vtkMeshBridgeCommonModule.h>
#include <vtkMeshBridgeFiltersModule.h>
#include <vtkMeshBridgeReader.h>
#include <vtkMeshBridgeReadersModule.h>
#include <vtkMeshBridgeWriter.h>
#include <vtkMeshBridgeWritersModule.h>

#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>

/// Checks the default of an option, and that it can be changed.
#define EXPECT_OPTION(object, name, standard, other)                                               \
  EXPECT((object)->Get##name() == (standard));                                                     \
  (object)->Set##name(plain(other));                                                               \
  EXPECT((object)->Get##name() == (other))

namespace {

using namespace meshbridge;
using namespace std::string_literals;

template <class T>
T plain(T value) {
  return value;
}
const char* plain(const std::string& text) {
  return text.c_str();
}

void useReaderOptions() {
  const vtkNew<vtkMSHReader> msh;
  EXPECT_OPTION(msh, UnsharePoints, false, true);
  EXPECT_OPTION(msh, ReadAllPartitions, true, false);
  EXPECT_OPTION(msh, FixInvertedCells, false, true);
  msh->AddDataFiles("a");
  msh->ClearDataFiles();
  const vtkNew<vtkH5MReader> h5m;
  EXPECT_OPTION(h5m, HideGraveyard, false, true);
  const vtkNew<vtkMIRReader> mir;
  EXPECT_OPTION(mir, MergePoints, true, false);
  const vtkNew<vtkJMeshReader> jmesh;
  EXPECT_OPTION(jmesh, Resolution, 32, 8);
  EXPECT_OPTION(jmesh, EvaluateCSG, true, false);
  EXPECT_OPTION(jmesh, NodeCoordinateColumns, 0, 3);
  EXPECT_OPTION(jmesh, SurfaceIndexColumns, 0, 3);
  EXPECT_OPTION(jmesh, ElementIndexColumns, 0, 4);
  EXPECT_OPTION(jmesh, BinaryLayout, "Auto"s, "BigEndian"s);
  const vtkNew<vtkMIXDReader> mixd;
  EXPECT_OPTION(mixd, DegreesOfFreedom, 0, 3);
  EXPECT_OPTION(mixd, FieldNames, ""s, "a:3"s);
  EXPECT_OPTION(mixd, TimeStepSize, 1.0, 0.5);
  EXPECT_OPTION(mixd, StartTime, 0.0, 0.5);
  EXPECT_OPTION(mixd, SpaceTimeLevel, "Lower"s, "Slab"s);
  EXPECT_OPTION(mixd, DropRepeatedRecords, true, false);
  EXPECT_OPTION(mixd, ElementType, "Auto"s, "Line"s);
  EXPECT_OPTION(mixd, SpaceDimensions, 0, 2);
  EXPECT_OPTION(mixd, ByteOrder, "Auto"s, "BigEndian"s);
  EXPECT_OPTION(mixd, TimesFile, ""s, "a"s);
  EXPECT_OPTION(mixd, MinfFile, ""s, "a"s);
  EXPECT_OPTION(mixd, MienFile, ""s, "a"s);
  EXPECT_OPTION(mixd, MxyzFile, ""s, "a"s);
  EXPECT_OPTION(mixd, MrngFile, ""s, "a"s);
  EXPECT_OPTION(mixd, MmatFile, ""s, "a"s);
  EXPECT_OPTION(mixd, MprmFile, ""s, "a"s);
  mixd->AddDataFiles("a");
  mixd->ClearDataFiles();
}

void useWriterAndFilterOptions() {
  const vtkNew<vtkMSHWriter> msh;
  EXPECT_OPTION(msh, Strict, false, true);
  EXPECT_OPTION(msh, GroupArray, ""s, "zone"s);
  EXPECT_OPTION(msh, FormatVersion, "4.1"s, "2.2"s);
  EXPECT_OPTION(msh, Binary, false, true);
  EXPECT_OPTION(msh, WriteAllTimeSteps, false, true);
  const vtkNew<vtkH5MWriter> h5m;
  EXPECT_OPTION(h5m, CompressionLevel, 0, 9);
  const vtkNew<vtkMIRWriter> mir;
  EXPECT_OPTION(mir, CompressionLevel, 1, 9);
  const vtkNew<vtkJMeshWriter> jmesh;
  EXPECT_OPTION(jmesh, ArrayEncoding, "Plain"s, "Compressed"s);
  EXPECT_OPTION(jmesh, Compression, "zlib"s, "lz4"s);
  const vtkNew<vtkMIXDWriter> mixd;
  EXPECT_OPTION(mixd, WriteAllTimeSteps, false, true);
  EXPECT_OPTION(mixd, PlainNames, false, true);
  EXPECT_OPTION(mixd, SpaceTime, false, true);
  EXPECT_OPTION(mixd, NeighborCodes, false, true);
  const vtkNew<vtkCompareMeshes> filter;
  EXPECT_OPTION(filter, Tolerance, -1.0, 0.5);
  EXPECT_OPTION(filter, FieldTolerance, 1e-12, 0.5);
  EXPECT_OPTION(filter, CompareGroups, true, false);
  EXPECT_OPTION(filter, CompareFields, true, false);
}

/// Reads a file, saves it, and compares the two.
template <class Reader, class Writer>
void usePipeline(const std::string& files, const std::string& scratch, const char* name) {
  const vtkNew<Reader> reader;
  reader->SetFileName((files + name).c_str());
  EXPECT(reader->CanReadFile(reader->GetFileName()));
  const vtkNew<Writer> writer;
  writer->SetInputConnection(reader->GetOutputPort());
  writer->SetFileName((scratch + name).c_str());
  EXPECT(writer->Write() != 0 && writer->GetLastError() == ""s && writer->GetLastWarnings());
  const vtkNew<Reader> saved;
  saved->AddFileName(writer->GetFileName());
  const vtkNew<vtkCompareMeshes> filter;
  filter->SetInputConnection(saved->GetOutputPort());
  filter->SetReferenceConnection(reader->GetOutputPort());
  filter->Update();
  EXPECT(filter->GetOutput()->GetFieldData()->GetArray("Equal")->GetTuple1(0) == 1);
  const vtkUnstructuredGrid* grid = reader->GetOutput();
  EXPECT(grid != nullptr && reader->GetLastError() == ""s && reader->GetLastWarnings() == ""s);
}

void useChecklists(vtkMeshBridgeReader* reader) {
  reader->UpdateInformation();
  EXPECT(reader->GetNumberOfGroupArrays() == reader->GetGroupNames()->GetNumberOfValues());
  EXPECT(reader->GetDimensionArrayName(3) == "3D"s && reader->GetCellArrayStatus("stress"));
  reader->SetPointArrayStatus("velocity", 0);
  reader->AddGroup("floor");
  reader->Update();
  EXPECT(reader->GetOutput()->GetNumberOfCells() == 4);
  EXPECT(!reader->GetOutput()->GetPointData()->HasArray("velocity"));
  reader->ResetGroupArrays();
  reader->ResetPointArrays();
  reader->Reload();
  reader->Update();
  EXPECT(reader->GetOutput()->GetNumberOfCells() == 16);
}

void useConversions(vtkMeshBridgeReader* reader) {
  Losses losses;
  Mesh mesh = gridToMesh(reader->GetOutput(), losses);
  EXPECT(mesh.groups.size() == 4 && collectMesh(reader->GetOutput(), nullptr, losses).cellCount());
  const vtkNew<vtkUnstructuredGrid> grid;
  meshToGrid(mesh, grid);
  addFields(mesh.pointFields, grid->GetFieldData());
  EXPECT(grid->GetNumberOfCells() == 16 && copyFields(grid->GetFieldData(), -1, losses).size() > 3);
  EXPECT(toField(toVTKArray({"u", 1, Buffer<float>{2}}))->values.number(0) == 2);

  Cells cells;
  cells.addPolyhedron(mesh.cells.faces(0));
  matchWedgeSense(cells);
  adoptCells(grid, cells);
  EXPECT(polyhedronFaces(grid, 0).size() == 4);

  Reporter reporter(reader);
  Context context(reporter.observer());
  EXPECT(reporter.record("a", context, [&] { context.warn("a", "odd"); }));
  EXPECT(reporter.error().empty() && reporter.warnings().starts_with("a: odd"));
  reporter.reset();
}

} // namespace

int main(int count, char** arguments) {
  if (count != 3)
    return 2;
  const std::string files = arguments[1];
  useReaderOptions();
  useWriterAndFilterOptions();
  usePipeline<vtkMSHReader, vtkMSHWriter>(files, arguments[2], "/groups-41.msh");
  usePipeline<vtkH5MReader, vtkH5MWriter>(files, arguments[2], "/groups-plain.h5m");
  usePipeline<vtkJMeshReader, vtkJMeshWriter>(files, arguments[2], "/groups-plain.jmsh");
  usePipeline<vtkMIRReader, vtkMIRWriter>(files, arguments[2], "/groups-plain.mir");
  usePipeline<vtkMIXDReader, vtkMIXDWriter>(files, arguments[2], "/groups-plain.minf");
  const vtkNew<vtkJMeshReader> reader;
  reader->SetFileName((files + "/groups-plain.jmsh").c_str());
  useChecklists(reader);
  useConversions(reader);
  std::cout << failures << " failures\n";
  return failures == 0 ? 0 : 1;
}
