// The results that each rank of a solver writes to a file of its own, which Gmsh's Merge joins.
#pragma once

#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

/// A file that has the data or the elements of one partition, with the files beside it that are
/// numbered like it and have the others. Nothing if there are none.
Portions scanRanksBeside(const Portions& opened, Context& context);

/// Whether the files hold one mesh and its data between them, rather than a mesh each.
bool areShares(const std::vector<std::string>& paths);

/// Lines up the portions of several files so that those of one time follow each other.
Portions inStep(const std::vector<Portions>& files);

} // namespace meshbridge::msh
