#pragma once

#include "Core/Grid/Grid.h"

class vtkDataSet;
class vtkFieldData;

namespace meshbridge {

/// The arrays of any data set as those of an unstructured grid, with the given field data.
Grid copyGrid(vtkDataSet* data, vtkFieldData* fieldData, Losses& losses);

} // namespace meshbridge
