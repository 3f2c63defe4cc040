#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Options.h"
#include "Core/Format/Sink.h"
#include "Core/Format/Source.h"

#include <memory>

namespace meshbridge {

struct Expertise;

/// All that the rest of the project knows about a file format.
struct MESHBRIDGE_EXPORT Format {
  std::string name;
  /// Shell patterns, in lower case, for the names of files to read and to write.
  std::vector<std::string> readPatterns;
  std::vector<std::string> writePatterns;
  Options readOptions;
  Options writeOptions;

  /// Cheap, silent, and by content. True also for a damaged file of this format, so that opening
  /// it tells what is wrong.
  bool (*canRead)(const std::string& path);
  std::unique_ptr<Source> (*open)(const std::string& path, const Options& options);
  std::unique_ptr<Sink> (*create)(const std::string& path, const Options& options);
  /// Optional: whether the files are the parts of one mesh, which opening the first one reads.
  /// Otherwise several files are a series in time.
  bool (*areParts)(const std::vector<std::string>& paths, const Options& options) = nullptr;
  /// What its Structure fields hold, for the report of their loss.
  std::string structure = {};
  /// It keeps the Bookkeeping and Structure fields of other formats, with their origin.
  bool holdsAnyArray = false;
  /// The Bookkeeping cell arrays that restate its groups. A save notices if one was edited.
  std::vector<std::string> restatements = {};
  /// Other Bookkeeping arrays that are worth colouring by. Menus offer both kinds.
  std::vector<std::string> labels = {};
  /// Optional: opens files that hold one mesh between them, as the results of a solver's ranks do.
  /// Null if they do not.
  std::unique_ptr<Source> (*join)(const std::vector<std::string>& paths,
                                  const Options& options) = nullptr;
  const Expertise* expertise = nullptr;
  /// Optional: whether, with these options, its Sink can be run on several ranks with a part each.
  bool (*writesParts)(const std::string& path, const Options& options) = nullptr;
};

} // namespace meshbridge
