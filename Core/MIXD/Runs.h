// Results in numbered files: data.50 with mxyz.50, or XNS's da.run.0050 with xa.run.0050.
#pragma once

#include "Core/MIXD/FileSet.h"

namespace meshbridge::mixd {

/// Makes a run of each of the files that the user named.
void addPickedRuns(const std::vector<std::string>& paths, Content content, FileSet& files);

/// Finds the runs of a set if it has none, and the files that go with those that it has.
void findRuns(const Siblings& siblings, const Options& options, const std::string& opened,
              FileSet& files, Context& context);

} // namespace meshbridge::mixd
