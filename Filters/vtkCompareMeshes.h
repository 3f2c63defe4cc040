/**
 * @class vtkCompareMeshes
 * @brief Shows how a mesh differs from a reference, whatever the numbering of either.
 *
 * Input 0 is the mesh and input 1 the reference: any data set or composite data. Output 0 is the
 * mesh with arrays that show the differences and with the field data Equal, output 1 holds the
 * cells that it lacks, output 2 is a vtkTable that sums up, and output 3 holds the cells that
 * differ. They show the time that is asked for, but Equal covers all time steps. With several
 * ranks, rank 0 gets the whole result, and the others only Equal.
 */
#ifndef vtkCompareMeshes_h
#define vtkCompareMeshes_h

#include "vtkMeshBridgeFiltersModule.h"

#include "OptionMacros.h"

#include <vtkUnstructuredGridAlgorithm.h>

#include <memory>

class VTKMESHBRIDGEFILTERS_EXPORT vtkCompareMeshes : public vtkUnstructuredGridAlgorithm {
public:
  static vtkCompareMeshes* New();
  vtkTypeMacro(vtkCompareMeshes, vtkUnstructuredGridAlgorithm);

  void SetReferenceConnection(vtkAlgorithmOutput* output) { this->SetInputConnection(1, output); }

  // Core declares these options, with their defaults and help.
  meshbridgeTextMacro(Match);
  meshbridgeRealMacro(Tolerance);
  meshbridgeRealMacro(FieldTolerance);
  meshbridgeFlagMacro(CompareGroups);
  meshbridgeFlagMacro(CompareFields);
  meshbridgeFlagMacro(CompareTimeSteps);

protected:
  vtkCompareMeshes();
  ~vtkCompareMeshes() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  meshbridge::Options& GetOptions();
#endif

private:
  vtkCompareMeshes(const vtkCompareMeshes&) = delete;
  void operator=(const vtkCompareMeshes&) = delete;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
