#include "Core/Format/Expertise.h"

#include "Core/Format/Registry.h"

namespace meshbridge {

const Expertise& expertiseFor(const Mesh& mesh) {
  static const Expertise none;
  for (const Format& format : formats())
    if (format.name == mesh.origin && format.expertise != nullptr)
      return *format.expertise;
  return none;
}

std::optional<Shells> modelIn(const Mesh& mesh) {
  const auto modelOf = expertiseFor(mesh).modelOf;
  return modelOf != nullptr ? modelOf(mesh) : std::nullopt;
}

} // namespace meshbridge
