/**
 * @class vtkMeshBridgeCategories
 * @brief The values that an array takes, each with its name from a table in the field data.
 *
 * ParaView's own data information carries only the first six strings of an array.
 */
#ifndef vtkMeshBridgeCategories_h
#define vtkMeshBridgeCategories_h

#include "vtkMeshBridgeCategoriesModule.h"

#include <vtkPVInformation.h>

#include <map>
#include <string>

class VTKMESHBRIDGECATEGORIES_EXPORT vtkMeshBridgeCategories : public vtkPVInformation {
public:
  static vtkMeshBridgeCategories* New();
  vtkTypeMacro(vtkMeshBridgeCategories, vtkPVInformation);

  /// Gathering stops once there are more than this: no legend has room for them.
  static constexpr std::size_t Most = 256;

  /// Chooses the output port, the point or cell array, and the table of names.
  void Ask(int port, const char* array, const char* table);

  void CopyFromObject(vtkObject* algorithm) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;
  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;

#ifndef __VTK_WRAP__
  /// A value that the table lacks has an empty name. Without the table there are none.
  const std::map<int, std::string>& GetNames() const {
    return this->Names;
  }
#endif

private:
  int Port = 0;
  std::string Array;
  std::string Table;
  std::map<int, std::string> Names;
};

#endif
