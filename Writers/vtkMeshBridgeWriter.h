/**
 * @class vtkMeshBridgeWriter
 * @brief The base of all MeshBridge writers: input conversion, time steps, ranks and losses.
 *
 * The input is any vtkDataSet or composite data set. One warning lists what the format could not
 * hold. A failure, here or in what feeds the writer, leaves the old file whole and makes Write()
 * return 0. With several ranks, all must call Write(), and together they write one file.
 */
#ifndef vtkMeshBridgeWriter_h
#define vtkMeshBridgeWriter_h

#include "vtkMeshBridgeWritersModule.h"

#include "OptionMacros.h"

#include <vtkWriter.h>

#include <memory>

class VTKMESHBRIDGEWRITERS_EXPORT vtkMeshBridgeWriter : public vtkWriter {
public:
  vtkAbstractTypeMacro(vtkMeshBridgeWriter, vtkWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The file to write.
  void SetFileName(VTK_FILEPATH const char* name);
  VTK_FILEPATH const char* GetFileName();
  ///@}

  // Core declares these options, with their defaults and help.
  meshbridgeFlagMacro(Strict);
  meshbridgeTextMacro(GroupArray);
  meshbridgeFlagMacro(ChooseArraysToWrite);
  meshbridgeListMacro(PointDataArrays);
  meshbridgeListMacro(CellDataArrays);
  meshbridgeListMacro(FieldDataArrays);
  meshbridgeFlagMacro(WriteTimeSteps);
  meshbridgeTextMacro(FileNameSuffix);
  meshbridgeIntegerMacro(MinTimeStep);
  meshbridgeIntegerMacro(MaxTimeStep);
  meshbridgeIntegerMacro(TimeStepStride);

  /// Tells that the caller saves each time step in turn, as an extractor does, so that none is
  /// reported as left out.
  void SetCalledForEachStep(bool value);

  /// Why the last write failed; empty if it did not.
  const char* GetLastError();
  /// The warnings of the last write, the loss report among them, one to a line.
  const char* GetLastWarnings();

  vtkTypeBool ProcessRequest(vtkInformation*, vtkInformationVector**,
                             vtkInformationVector*) override;

protected:
  /// `format` is the name of a format in Core.
  explicit vtkMeshBridgeWriter(const char* format);
  ~vtkMeshBridgeWriter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  void WriteData() override;

#ifndef __VTK_WRAP__
  meshbridge::Options& GetOptions();
#endif

private:
  vtkMeshBridgeWriter(const vtkMeshBridgeWriter&) = delete;
  void operator=(const vtkMeshBridgeWriter&) = delete;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
