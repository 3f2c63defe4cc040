// Warnings where one of ParaView's filters goes wrong on our output, with what to do instead.
#pragma once

class vtkSMProxy;

namespace meshbridge {

/// ParaView's Slice gives cells each other's data if it cuts cells of several dimensions in one
/// grid. Warns if that has just happened to one of our meshes, and returns whether it did.
bool warnOfMixedSlice(vtkSMProxy* slice);

/// The Group Datasets of ParaView 5.11 skips an input that is made of named blocks.
void warnOfGroupedBlocks(vtkSMProxy* groupDatasets);

} // namespace meshbridge
