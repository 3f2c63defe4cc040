#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Context.h"

#include <optional>

namespace meshbridge {

/// Something that MeshBridge adds to a format. docs/formats.md lists them.
struct Extension {
  const char* name; ///< as in "$MeshBridgeTypes"
  Index version;    ///< the one that is written, and the latest that is understood

  /// Whether the extension can be read, given the version that a file states; none means 1.
  /// Of a later one this warns, and the caller reads the mesh without it.
  bool isReadable(std::optional<Index> stated, const std::string& file, Context& context) const;
  /// The warning itself, without the file.
  std::string tooNew(Index stated) const;
};

} // namespace meshbridge
