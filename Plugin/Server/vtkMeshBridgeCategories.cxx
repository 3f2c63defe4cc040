#include "vtkMeshBridgeCategories.h"

#include "ArrayConversion.h"

#include "Core/Grid/Legend.h"
#include "Core/Model/Names.h"
#include "Core/Model/Runs.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkClientServerStream.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkMultiProcessStream.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cmath>

namespace {

std::optional<meshbridge::Legend> legendIn(vtkDataSet* data, const std::string& array) {
  meshbridge::Fields tables;
  for (const std::string& name : meshbridge::Legend::tablesFor(array))
    if (vtkAbstractArray* table = data->GetFieldData()->GetAbstractArray(name.c_str()))
      if (std::optional<meshbridge::Field> field = meshbridge::toField(table))
        tables.add(std::move(*field));
  return meshbridge::Legend::of(array, tables);
}

/// The distinct pairs of a value and its cell's source, up to a number that is too many.
std::set<std::pair<int, int>> valuesIn(vtkDataArray* values, vtkDataArray* sources) {
  using namespace meshbridge;
  std::set<std::pair<int, int>> found;
  const Field own = *toField(values);
  const std::optional<Field> other = sources != nullptr ? toField(sources) : std::nullopt;
  Runs runs(own.tupleCount());
  runs.by(&own.values).by(other ? &other->values : nullptr).forEach([&](Index first, Index) {
    const double value = own.values.number(first * own.components);
    const double source = other ? other->values.number(first * other->components) : 0;
    if (found.size() <= 2 * vtkMeshBridgeCategories::Most && std::abs(value) < 2e9 &&
        std::abs(source) < 2e9)
      found.emplace(value, source);
  });
  return found;
}

} // namespace

vtkStandardNewMacro(vtkMeshBridgeCategories);

void vtkMeshBridgeCategories::Ask(int port, const char* array) {
  this->Port = port;
  this->Array = array;
}

void vtkMeshBridgeCategories::CopyFromObject(vtkObject* algorithm) {
  auto* source = vtkAlgorithm::SafeDownCast(algorithm);
  if (source != nullptr && this->Port < source->GetNumberOfOutputPorts())
    for (vtkDataSet* data :
         vtkCompositeDataSet::GetDataSets(source->GetOutputDataObject(this->Port)))
      this->AddDataSet(data);
}

void vtkMeshBridgeCategories::AddDataSet(vtkDataSet* data) {
  if (auto* surface = vtkPolyData::SafeDownCast(data))
    this->HasMixedSurface |=
        surface->GetNumberOfPolys() > 0
            ? surface->GetNumberOfLines() + surface->GetNumberOfVerts() > 0
            : surface->GetNumberOfLines() > 0 && surface->GetNumberOfVerts() > 0;
  vtkDataArray* values = data->GetCellData()->GetArray(this->Array.c_str());
  vtkDataArray* sources =
      values != nullptr ? data->GetCellData()->GetArray(meshbridge::names::groupSource) : nullptr;
  values = values != nullptr ? values : data->GetPointData()->GetArray(this->Array.c_str());
  if (values == nullptr || values->GetNumberOfTuples() == 0 || this->Names.size() > Most)
    return;
  const std::optional<meshbridge::Legend> legend = legendIn(data, this->Array);
  this->HasForeignArray |= !legend;
  if (!legend)
    return;
  for (const auto& [value, source] : valuesIn(values, sources))
    this->Names[value].insert(legend->nameOf(
        value, sources != nullptr ? std::optional<meshbridge::Index>(source) : std::nullopt));
  for (const meshbridge::Index value : legend->fixedValues())
    this->Names[static_cast<int>(value)].insert(legend->nameOf(value, {}));
}

std::map<int, std::string> vtkMeshBridgeCategories::GetNames() const {
  std::map<int, std::string> joined;
  for (const auto& [value, names] : this->Names)
    for (const std::string& name : names)
      joined[value] += (joined[value].empty() ? "" : " / ") + name;
  return joined;
}

void vtkMeshBridgeCategories::AddInformation(vtkPVInformation* other) {
  if (const auto* more = vtkMeshBridgeCategories::SafeDownCast(other)) {
    for (const auto& [value, names] : more->Names)
      this->Names[value].insert(names.begin(), names.end());
    this->HasForeignArray |= more->HasForeignArray;
    this->HasMixedSurface |= more->HasMixedSurface;
  }
}

void vtkMeshBridgeCategories::CopyToStream(vtkClientServerStream* stream) {
  stream->Reset();
  *stream << vtkClientServerStream::Reply << this->HasForeignArray << this->HasMixedSurface;
  for (const auto& [value, names] : this->Names)
    for (const std::string& name : names)
      *stream << value << name.c_str();
  *stream << vtkClientServerStream::End;
}

void vtkMeshBridgeCategories::CopyFromStream(const vtkClientServerStream* stream) {
  this->Names.clear();
  stream->GetArgument(0, 0, &this->HasForeignArray);
  stream->GetArgument(0, 1, &this->HasMixedSurface);
  int value = 0;
  const char* name = nullptr;
  for (int i = 2;
       stream->GetArgument(0, i, &value) != 0 && stream->GetArgument(0, i + 1, &name) != 0; i += 2)
    this->Names[value].insert(name != nullptr ? name : "");
}

void vtkMeshBridgeCategories::CopyParametersToStream(vtkMultiProcessStream& stream) {
  stream << this->Port << this->Array;
}

void vtkMeshBridgeCategories::CopyParametersFromStream(vtkMultiProcessStream& stream) {
  stream >> this->Port >> this->Array;
}
