#pragma once

class vtkAlgorithm;

namespace meshbridge {

/// Whether a reader that feeds this algorithm gave nothing, as some do in place of an error code.
bool hasBlankReader(vtkAlgorithm* algorithm);

} // namespace meshbridge
