#pragma once

class vtkSMProxy;

namespace meshbridge {

/// If a representation is coloured by GroupId or by a comparison's status, gives its colour map a
/// named category for each value.
void nameLegend(vtkSMProxy* representation);

} // namespace meshbridge
