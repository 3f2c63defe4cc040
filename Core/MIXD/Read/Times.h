#pragma once

#include "Core/MIXD/Sizes.h"

namespace meshbridge::mixd {

/// The time of each step that the records make; none for one step that has no time.
std::vector<double> findTimes(const FileSet& files, const Sizes& sizes, Index dataRecords,
                              const Options& options, Context& context);

} // namespace meshbridge::mixd
