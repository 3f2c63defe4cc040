#pragma once

class vtkSMProxy;

namespace meshbridge {

/// If a representation is coloured by an array that has a Legend, gives its colour map a named
/// category for each value.
void nameLegend(vtkSMProxy* representation);

} // namespace meshbridge
