#pragma once

class vtkSMProxy;

namespace meshbridge {

bool isOurReader(vtkSMProxy* proxy);

/// The first input of a filter or representation, or null.
vtkSMProxy* inputOf(vtkSMProxy* proxy);

/// Whether this is one of our readers, or any of its inputs comes from one.
bool comesFromOurReader(vtkSMProxy* proxy);

} // namespace meshbridge
