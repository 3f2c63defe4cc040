#pragma once

#include "Core/Base/Buffer.h"

#include <string_view>

namespace meshbridge::jmesh {

/// A value of _ArrayZipType_.
struct Codec {
  std::string_view name;
  /// Returns whether `packed` is sound and expands to exactly the size of `out`.
  bool (*expand)(std::string_view packed, std::span<char> out);
  /// Null for a codec that is only read. Gives nothing if the input is too large for the codec.
  Buffer<char> (*compress)(std::string_view bytes);
};

std::span<const Codec> codecs();

/// Null if there is none. Names are matched in any case.
const Codec* codecNamed(std::string_view name);

} // namespace meshbridge::jmesh
