/**
 * @class vtkMeshBridgeCategories
 * @brief The values that one of our arrays takes, each with its name from the field data.
 *
 * ParaView's own data information carries only the first six strings of an array.
 */
#ifndef vtkMeshBridgeCategories_h
#define vtkMeshBridgeCategories_h

#include "vtkMeshBridgeServerModule.h"

#include <vtkPVInformation.h>

#include <map>
#include <set>
#include <string>

class vtkDataSet;

class VTKMESHBRIDGESERVER_EXPORT vtkMeshBridgeCategories : public vtkPVInformation {
public:
  static vtkMeshBridgeCategories* New();
  vtkTypeMacro(vtkMeshBridgeCategories, vtkPVInformation);

  /// Gathering stops once there are more than this: no legend has room for them.
  static constexpr std::size_t Most = 256;

  /// Chooses the output port, and the point or cell array.
  void Ask(int port, const char* array);

  void CopyFromObject(vtkObject* algorithm) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;
  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;

  /// Whether the data has an array of that name which is not ours.
  bool IsForeign() const { return this->HasForeignArray && this->Names.empty(); }
  /// Whether a surface has lines or vertices beside its polygons.
  bool IsMixedSurface() const { return this->HasMixedSurface; }

#ifndef __VTK_WRAP__
  /// A value that means several things, in meshes that were joined, has all their names.
  std::map<int, std::string> GetNames() const;
#endif

private:
  void AddDataSet(vtkDataSet* data);

  int Port = 0;
  std::string Array;
  std::map<int, std::set<std::string>> Names;
  bool HasForeignArray = false;
  bool HasMixedSurface = false;
};

#endif
