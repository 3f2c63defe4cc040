#pragma once

#include "Core/MIXD/ElementKinds.h"
#include "Core/MIXD/FileSet.h"
#include "Core/MIXD/RawFile.h"

#include <optional>

namespace meshbridge::mixd {

/// The open files of a mesh, and how their bytes divide up.
struct Sizes {
  /// Opens the files and infers the rest, or throws an Error with the arithmetic that fails.
  Sizes(const FileSet& files, const Options& options, Context& context);

  /// Gives another file of the set its byte order.
  void settleOrder(IntegerFile& file) const;
  void settleOrder(RealFile& file) const;

  IntegerFile mien;
  RealFile mxyz;
  std::optional<IntegerFile> mrng;

  const ElementKind* kind = nullptr;
  Index ne = 0;
  /// The nodes in a record of mxyz: for space-time, those of both levels.
  Index nn = 0;
  /// The same for data and the files of runs.
  Index resultNodes = 0;
  int nsd = 0;
  bool isSpaceTime = false;
  bool isOrderForced = false;
  Index mienRecords = 1;
  Index mxyzRecords = 1;
  Index mrngRecords = 1;

  Index nodesPerLevel() const { return isSpaceTime ? nn / 2 : nn; }
};

} // namespace meshbridge::mixd
