// A fuzzer's input is one run of bytes. For MIXD it holds all files of a set, between separators.
#pragma once

#include <string>
#include <string_view>

namespace meshbridge::testing {

/// Writes the files of an input, and returns the one to open. `kind` is its extension.
std::string unpackInput(std::string_view bytes, const std::string& kind, const std::string& folder);

/// The reverse, for a file or for a set called "case.minf".
std::string packInput(const std::string& path);

} // namespace meshbridge::testing
