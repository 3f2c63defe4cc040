// VTK's own copying takes several calls for each value, and on one thread.
#pragma once

#include "Core/Base/Buffer.h"

#include <vtkDataSetAttributes.h>
#include <vtkSmartPointer.h>

namespace meshbridge {

vtkSmartPointer<vtkAbstractArray> gatherTuples(vtkAbstractArray* source, const Buffer<Index>& ids);

/// The same for each array that has values for all `count` items. Active arrays stay so.
void gatherData(vtkDataSetAttributes* source, const Buffer<Index>& ids, Index count,
                vtkDataSetAttributes* target);

} // namespace meshbridge
