#pragma once

#include "Core/Base/Context.h"
#include "Core/Base/Options.h"
#include "Core/MIXD/Minf.h"

namespace meshbridge::mixd {

/// A path like "run/case.minf" or "run/mien.fine", taken apart around "minf" or "mien".
struct SetName {
  std::string folder; ///< empty, or with its slash
  std::string prefix;
  std::string kind;
  std::string suffix;

  std::string pathOf(const std::string& other) const { return folder + prefix + other + suffix; }
};

/// `kind` is empty if the name has neither word.
SetName splitName(const std::string& path);

/// The files of a kind with a further ending, like data.50, which stand in for the plain one.
std::vector<std::string> findSuffixed(const SetName& name, const std::string& kind);

/// The files of one mesh. Those that it lacks are empty.
struct FileSet {
  std::string minf;
  std::string mien;
  std::string mxyz;
  std::string mrng;
  std::string mmat;
  std::string mprm;
  std::vector<std::string> data;
  Minf info;
};

/// Finds the files that belong to a minf or mien, but for those that the options name.
FileSet findFiles(const std::string& path, const Options& options, Context& context);

} // namespace meshbridge::mixd
