#include "ArrayConversion.h"

#include "Compatibility.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/Text.h"
#include "Core/Model/Names.h"

#include <vtkDataArray.h>
#include <vtkStringArray.h>

namespace meshbridge {
namespace {

int vtkTypeOf(const Field& field) {
  if (field.name == names::globalPointIds || field.name == names::globalCellIds)
    if (field.values.type() == scalarTypeOf<vtkIdType>())
      return VTK_ID_TYPE;
  constexpr std::array types{VTK_TYPE_INT8,  VTK_TYPE_UINT8,  VTK_TYPE_INT16, VTK_TYPE_UINT16,
                             VTK_TYPE_INT32, VTK_TYPE_UINT32, VTK_TYPE_INT64, VTK_TYPE_UINT64,
                             VTK_FLOAT,      VTK_DOUBLE,      VTK_STRING};
  return types.at(static_cast<std::size_t>(field.values.type()));
}

Array copyNumbers(vtkDataArray* numbers) {
  vtkSmartPointer<vtkDataArray> plain = numbers;
  const bool isBits = numbers->GetDataType() == VTK_BIT;
  if (isBits || !numbers->HasStandardMemoryLayout()) {
    plain.TakeReference(
        vtkDataArray::CreateDataArray(isBits ? VTK_UNSIGNED_CHAR : numbers->GetDataType()));
    plain->DeepCopy(numbers);
  }
  ScalarType type = ScalarType::Float64;
  switch (plain->GetDataType()) { vtkTemplateMacro(type = scalarTypeOf<VTK_TT>()); }
  Array values(type, plain->GetNumberOfTuples() * plain->GetNumberOfComponents());
  parallelCopy(values.bytes().data(), plain->GetVoidPointer(0), values.bytes().size());
  return values;
}

} // namespace

vtkSmartPointer<vtkAbstractArray> toVTKArray(Field field) {
  vtkSmartPointer<vtkAbstractArray> array = newArray(vtkTypeOf(field));
  array->SetName(field.name.c_str());
  array->SetNumberOfComponents(field.components);
  const Index size = field.values.size();
  if (auto* strings = vtkStringArray::SafeDownCast(array)) {
    strings->SetNumberOfValues(size);
    vtkStdString* values = strings->GetPointer(0);
    for (Index i = 0; i < size; ++i)
      values[i].swap(field.values.strings()[i]);
  } else if (size > 0) {
    array->SetVoidArray(field.values.bytes().release(), size, 0,
                        vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  }
  return array;
}

std::optional<Field> toField(vtkAbstractArray* array) {
  const char* name = array->GetName();
  Field field{toUtf8(name != nullptr && *name != '\0' ? name : "Unnamed"),
              array->GetNumberOfComponents(),
              {}};
  if (auto* numbers = vtkDataArray::SafeDownCast(array)) {
    field.values = copyNumbers(numbers);
  } else if (auto* strings = vtkStringArray::SafeDownCast(array)) {
    field.values = Array(ScalarType::Text, strings->GetNumberOfTuples() * field.components);
    for (Index i = 0; i < field.values.size(); ++i)
      field.values.strings()[i] = toUtf8(strings->GetValue(i));
  } else {
    return std::nullopt;
  }
  return field;
}

} // namespace meshbridge
