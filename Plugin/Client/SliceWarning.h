#pragma once

class vtkSMProxy;

namespace meshbridge {

/// ParaView's Slice gives cells each other's data if it cuts cells of several dimensions in one
/// grid. Warns if that has just happened to one of our meshes, and returns whether it did.
bool warnOfMixedSlice(vtkSMProxy* slice);

} // namespace meshbridge
