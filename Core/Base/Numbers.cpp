#include "Core/Base/Numbers.h"

#include "Core/Base/System/Process.h"

#include <string>

namespace meshbridge {

const char* parseUnusualReal(const char* p, const char* end, double& value) {
  if (p != end && *p == '+' && end - p > 1 && p[1] != '-')
    ++p;
  const auto [next, error] = std::from_chars(p, end, value);
  if (error == std::errc::invalid_argument)
    return nullptr;
  std::string spelling(p, next);
  const char* last = next;
  Index exponent = 0;
  if (next != end && (*next | 0x20) == 'd' && spelling.find_first_of("eEnN") == std::string::npos)
    if (const char* after = parseInteger(next + 1, end, exponent)) {
      spelling += "e" + std::to_string(exponent);
      last = after;
    }
  // Unlike from_chars, this rounds what is out of range to zero or infinity.
  value = os::plainStringToReal(spelling);
  return last;
}

std::optional<Index> toInteger(std::string_view word) {
  Index value = 0;
  const char* end = word.data() + word.size();
  if (word.empty() || parseInteger(word.data(), end, value) != end)
    return std::nullopt;
  return value;
}

std::optional<double> toReal(std::string_view word) {
  double value = 0;
  const char* end = word.data() + word.size();
  if (word.empty() || parseReal(word.data(), end, value) != end)
    return std::nullopt;
  return value;
}

} // namespace meshbridge
