#include "Core/Base/Extension.h"

#include <fmt/core.h>

namespace meshbridge {

bool Extension::isReadable(std::optional<Index> stated, const std::string& file,
                           Context& context) const {
  if (stated.value_or(1) <= version)
    return true;
  context.omit(file, tooNew(*stated));
  return false;
}

std::string Extension::tooNew(Index stated) const {
  return fmt::format("version {} of {} is from a later MeshBridge, and this one knows up to {}; "
                     "the mesh is read without it",
                     stated, name, version);
}

} // namespace meshbridge
