#pragma once

#include "vtkMeshBridgeCommonModule.h"

#include "Core/Model/Field.h"

#include <vtkSmartPointer.h>

#include <optional>

class vtkAbstractArray;

namespace meshbridge {

/// A VTK array that has taken over the field's memory.
VTKMESHBRIDGECOMMON_EXPORT vtkSmartPointer<vtkAbstractArray> toVTKArray(Field field);

/// A copy of a VTK array, if it holds numbers or strings.
VTKMESHBRIDGECOMMON_EXPORT std::optional<Field> toField(vtkAbstractArray* array);

} // namespace meshbridge
