#pragma once

#include "Core/MIXD/Sizes.h"

namespace meshbridge::mixd {

/// TimeStepSize, or while that is 1, the dt of xns.in.
double stepSize(const FileSet& files, const Options& options);

/// The time of each step; none for one step that has no time.
std::vector<double> findTimes(const FileSet& files, Index steps, const Options& options,
                              Context& context);

/// The times that a mesh in 4D offers to be cut at, given the four coordinates of each node.
std::vector<double> findSliceTimes(const FileSet& files, std::span<const double> nodes,
                                   Index records, const Options& options, Context& context);

} // namespace meshbridge::mixd
