#include "GatherArrays.h"

#include "Compatibility.h"

#include "Core/Base/Parallel.h"

#include <cstring>

namespace meshbridge {
namespace {

/// A `Size` other than 0 is `size`, known to the compiler.
template <Index Size>
void gatherBytes(const char* from, const Buffer<Index>& ids, Index size, char* to) {
  parallelFor(ids.size(), 1 << 15, [&](Index first, Index end) {
    const Index bytes = Size > 0 ? Size : size;
    for (Index i = first; i < end; ++i)
      std::memcpy(to + i * bytes, from + ids[i] * bytes, bytes);
  });
}

} // namespace

vtkSmartPointer<vtkAbstractArray> gatherTuples(vtkAbstractArray* source, const Buffer<Index>& ids) {
  vtkSmartPointer<vtkAbstractArray> result = newArray(source->GetDataType());
  result->SetName(source->GetName());
  result->SetNumberOfComponents(source->GetNumberOfComponents());
  result->CopyComponentNames(source);
  if (source->HasInformation())
    result->CopyInformation(source->GetInformation());
  result->SetNumberOfTuples(ids.size());
  result->Modified(); // forgets the ranges in that information
  if (source->IsNumeric() == 0 || source->GetDataType() == VTK_BIT ||
      !source->HasStandardMemoryLayout()) {
    for (Index i = 0; i < ids.size(); ++i)
      result->SetTuple(i, ids[i], source);
    return result;
  }
  const Index size = Index{source->GetDataTypeSize()} * source->GetNumberOfComponents();
  (size == 4   ? gatherBytes<4>
   : size == 8 ? gatherBytes<8>
               : gatherBytes<0>)(static_cast<const char*>(source->GetVoidPointer(0)), ids, size,
                                 static_cast<char*>(result->GetVoidPointer(0)));
  return result;
}

void gatherData(vtkDataSetAttributes* source, const Buffer<Index>& ids, Index count,
                vtkDataSetAttributes* target) {
  for (int i = 0; i < source->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = source->GetAbstractArray(i);
    if (array->GetNumberOfTuples() < count)
      continue;
    const int place = target->AddArray(gatherTuples(array, ids));
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
      if (source->GetAbstractAttribute(role) == array)
        target->SetActiveAttribute(place, role);
  }
}

} // namespace meshbridge
