#include "GridToMesh.h"

#include "ArrayConversion.h"
#include "Compatibility.h"
#include "CopyGrid.h"

#include "Core/Model/Names.h"

#include <vtkDataSet.h>
#include <vtkFieldData.h>

namespace meshbridge {

Fields copyFields(vtkFieldData* data, Index tuples, Losses& losses) {
  Fields fields;
  UniqueNames unique;
  for (int i = 0; data != nullptr && i < data->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = data->GetAbstractArray(i);
    const std::string name = array->GetName() != nullptr ? array->GetName() : "";
    std::optional<Field> field = toField(array);
    if (!field) {
      losses.addNamed("arrays of neither numbers nor text dropped", name);
    } else if (tuples >= 0 && field->tupleCount() != tuples) {
      losses.addNamed("arrays dropped because their length does not fit the mesh", name);
    } else {
      if (array->HasAComponentName())
        losses.addNamed("arrays saved without the names of their components", name);
      field->name = unique.claim(field->name);
      fields.add(std::move(*field));
    }
  }
  return fields;
}

Mesh gridToMesh(vtkDataSet* data, Losses& losses) {
  return fromGrid(copyGrid(data, data->GetFieldData(), losses), wedgeSense(), losses);
}

} // namespace meshbridge
