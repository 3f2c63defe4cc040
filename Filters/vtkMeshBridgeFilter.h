/**
 * @class vtkMeshBridgeFilter
 * @brief The base of the filters that give one whole mesh to Core.
 *
 * The input is any data set or composite data. With several ranks, rank 0 gets the whole result.
 */
#ifndef vtkMeshBridgeFilter_h
#define vtkMeshBridgeFilter_h

#include "vtkMeshBridgeFiltersModule.h"

#include "OptionMacros.h"

#include <vtkDataObjectAlgorithm.h>

#include <memory>

#ifndef __VTK_WRAP__
namespace meshbridge {
class Filter;
} // namespace meshbridge
#endif

class VTKMESHBRIDGEFILTERS_EXPORT vtkMeshBridgeFilter : public vtkDataObjectAlgorithm {
public:
  vtkTypeMacro(vtkMeshBridgeFilter, vtkDataObjectAlgorithm);

  /// Of the last update. Empty if there was none.
  const char* GetLastError();
  const char* GetLastWarnings();

protected:
  /// `name` is Core's, and `title` opens the messages.
  vtkMeshBridgeFilter(const char* name, const char* title);
  ~vtkMeshBridgeFilter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  meshbridge::Filter& GetFilter();
  meshbridge::Options& GetOptions();
#endif

private:
  vtkMeshBridgeFilter(const vtkMeshBridgeFilter&) = delete;
  void operator=(const vtkMeshBridgeFilter&) = delete;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
