#pragma once

class vtkAlgorithm;

namespace meshbridge {

/// Whether any algorithm that feeds this one has failed.
bool hasFailedInput(vtkAlgorithm* algorithm);

/// Whether a reader that feeds this algorithm gave nothing, as some do in place of an error code.
bool hasBlankReader(vtkAlgorithm* algorithm);

} // namespace meshbridge
