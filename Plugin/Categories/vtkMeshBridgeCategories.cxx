#include "vtkMeshBridgeCategories.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkClientServerStream.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkMultiProcessStream.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <cmath>

vtkStandardNewMacro(vtkMeshBridgeCategories);

void vtkMeshBridgeCategories::Ask(int port, const char* array, const char* table) {
  this->Port = port;
  this->Array = array;
  this->Table = table;
}

void vtkMeshBridgeCategories::CopyFromObject(vtkObject* algorithm) {
  auto* source = vtkAlgorithm::SafeDownCast(algorithm);
  if (source == nullptr || this->Port >= source->GetNumberOfOutputPorts())
    return;
  for (vtkDataSet* data :
       vtkCompositeDataSet::GetDataSets(source->GetOutputDataObject(this->Port))) {
    auto* table =
        vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray(this->Table.c_str()));
    vtkDataArray* values = data->GetCellData()->GetArray(this->Array.c_str());
    values = values != nullptr ? values : data->GetPointData()->GetArray(this->Array.c_str());
    double last = NAN;
    for (vtkIdType i = 0; table != nullptr && values != nullptr &&
                          i < values->GetNumberOfTuples() && this->Names.size() <= Most;
         ++i)
      if (const double value = values->GetComponent(i, 0); value != last && std::abs(value) < 2e9) {
        const auto index = static_cast<int>(last = value);
        this->Names.try_emplace(
            index, index >= 0 && index < table->GetNumberOfValues() ? table->GetValue(index) : "");
      }
  }
}

void vtkMeshBridgeCategories::AddInformation(vtkPVInformation* other) {
  if (const auto* more = vtkMeshBridgeCategories::SafeDownCast(other))
    this->Names.insert(more->Names.begin(), more->Names.end());
}

void vtkMeshBridgeCategories::CopyToStream(vtkClientServerStream* stream) {
  stream->Reset();
  *stream << vtkClientServerStream::Reply;
  for (const auto& [value, name] : this->Names)
    *stream << value << name.c_str();
  *stream << vtkClientServerStream::End;
}

void vtkMeshBridgeCategories::CopyFromStream(const vtkClientServerStream* stream) {
  this->Names.clear();
  int value = 0;
  const char* name = nullptr;
  for (int i = 0;
       stream->GetArgument(0, i, &value) != 0 && stream->GetArgument(0, i + 1, &name) != 0; i += 2)
    this->Names[value] = name != nullptr ? name : "";
}

void vtkMeshBridgeCategories::CopyParametersToStream(vtkMultiProcessStream& stream) {
  stream << this->Port << this->Array << this->Table;
}

void vtkMeshBridgeCategories::CopyParametersFromStream(vtkMultiProcessStream& stream) {
  stream >> this->Port >> this->Array >> this->Table;
}
